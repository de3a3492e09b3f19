using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The powers that are known at one point, from the mains to the impeller.</summary>
internal readonly record struct Powers(Real? MotorInput, Real? MotorOutput, Real? Shaft, Real? Impeller)
{
    private static readonly PowerLink MainImpeller = PowerLink.Impeller.AsMain(), MainMotorInput = PowerLink.MotorInput.AsMain();

    /// <summary>False for a test of flow and pressure alone.</summary>
    public bool Any => Impeller is not null || MotorInput is not null;

    /// <summary>The standard's P: the impeller power where it is known, else the motor's input.</summary>
    public Real Main => Impeller ?? MotorInput ?? double.NaN;

    public (PowerLink Link, Real? Power) this[int link] => link switch
    {
        0 => (Impeller is null ? MainMotorInput : PowerLink.MotorInput, MotorInput),
        1 => (PowerLink.MotorOutput, MotorOutput),
        2 => (PowerLink.Shaft, Shaft),
        _ => (MainImpeller, Impeller),
    };

    /// <summary>Reports each known power with its efficiency, and hands back the efficiency over <see cref="Main"/>.</summary>
    public Real Report(PointContext point, Real airPower, Real? staticAirPower, string clause)
    {
        Real efficiency = double.NaN;
        for (var i = 0; i < 4; i++)
        {
            if (this[i] is (var link, { } power))
            {
                point.Report(link.Power, power);
                point.Report(
                    link.Efficiency, efficiency = point.Note("η", link.Efficiency.Name, clause, Dimension.Ratio, airPower / power));
                if (staticAirPower is { } other)
                {
                    point.Report(link.StaticEfficiency, other / power);
                }
            }
        }

        if (efficiency.Value is > 1 or (> 0 and < 0.002))
        {
            point.Warn(FindingCodes.Implausible, clause, efficiency.Value > 1
                ? Phrase.Of("fan.efficiency_too_high", 100 * efficiency.Value)
                : Phrase.Of("fan.efficiency_too_low", 100 * efficiency.Value));
        }

        return efficiency;
    }
}

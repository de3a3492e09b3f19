using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Reports each known power of the chain under one conversion, with its efficiencies (ISO 5801, 15.2.3).</summary>
internal sealed class ConvertedPowers(string conversion)
{
    private readonly PowerLink _impeller = PowerLink.Impeller.AsMain().In(conversion);
    private readonly PowerLink _shaft = Added(PowerLink.Shaft.In(conversion)) with { Power = PowerLink.Shaft.In(conversion).Power };
    private readonly PowerLink _motorOutput = Added(PowerLink.MotorOutput.In(conversion));
    private readonly PowerLink _motorInput = Added(PowerLink.MotorInput.In(conversion));
    private readonly PowerLink _onlyMotorInput = PowerLink.MotorInput.AsMain().In(conversion);

    /// <param name="point">The point in hand.</param>
    /// <param name="tested">Its powers and air powers.</param>
    /// <param name="speedRatio">n.</param>
    /// <param name="scale">The factor that the law puts on the impeller's power.</param>
    /// <param name="efficiencyError">A factor of 1 with the errors of the law.</param>
    public void Report(PointContext point, in TestedPoint tested, Real speedRatio, Real scale, Real efficiencyError)
    {
        var powers = tested.Powers;

        // The bearings' torque stays, so P_a = P_r + n·(P_a − P_r)_Te. The drive and the motor keep their efficiency.
        var driveScale = scale;
        var driveEfficiency = efficiencyError;
        if (powers is { Shaft: { } shaft, Impeller: { } impeller })
        {
            driveScale = (impeller * scale + speedRatio * (shaft - impeller)) / shaft;
            driveEfficiency = efficiencyError * scale / driveScale;
        }

        Report(point, tested, _impeller, powers.Impeller, scale, efficiencyError);
        Report(point, tested, _shaft, powers.Shaft, driveScale, driveEfficiency);
        Report(point, tested, _motorOutput, powers.MotorOutput, driveScale, driveEfficiency);
        Report(point, tested, powers.Impeller is null ? _onlyMotorInput : _motorInput, powers.MotorInput, driveScale, driveEfficiency);
        if (powers.MotorInput is not null)
        {
            ConversionChecks.MotorLoad(point, conversion, driveScale.Value);
        }
    }

    private static PowerLink Added(PowerLink link) => new(
        link.Symbol,
        link.Power with { IsAddition = true },
        link.Efficiency with { IsAddition = true },
        link.StaticEfficiency with { IsAddition = true });

    private void Report(PointContext point, in TestedPoint tested, PowerLink link, Real? known, Real scale, Real efficiencyScale)
    {
        if (known is not { } power)
        {
            return;
        }

        var converted = power * scale;
        if (point.Purpose == Purpose.Explanation)
        {
            point.Note($"{link.Symbol}Gu", link.Power.Name, ReferenceEquals(link, _impeller) ? ScaleLaw.Clause : "ISO 5801 15.2.3",
                Dimension.Power, converted);
        }

        point.Report(link.Power, converted);
        if (tested.Fan is { } fan)
        {
            point.Report(link.Efficiency, fan.AirPower / power * efficiencyScale);
        }

        if (tested.Static is { } @static)
        {
            point.Report(link.StaticEfficiency, @static.AirPower / power * efficiencyScale);
        }
    }
}

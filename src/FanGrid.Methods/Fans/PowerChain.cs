using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The powers that are known at one point, from the mains to the impeller.</summary>
internal readonly record struct Powers(Real? MotorInput, Real? MotorOutput, Real? Shaft, Real? Impeller)
{
    private static readonly PowerLink MainImpeller = PowerLink.Impeller.AsMain(), MainMotorInput = PowerLink.MotorInput.AsMain();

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
                ? $"The efficiency is {100 * efficiency.Value:F0} %. The power may be in kW where W is written, "
                    + "or a pressure or a size may have the wrong unit."
                : $"The efficiency is only {100 * efficiency.Value:G2} %. The power may be in W where kW is written, "
                    + "or a size may have the wrong unit.");
        }

        return efficiency;
    }
}

/// <summary>From what is measured to the power at the impeller (ISO 5801, 10). A measured link replaces the derived one.</summary>
internal sealed class PowerChain
{
    private const string Clause = "ISO 5801 10";

    private readonly Channel _voltage, _current, _powerFactor, _motorInput, _motorOutput, _shaft, _impeller, _torque;
    private readonly Input _motorEfficiencyError;
    private readonly (double X, double Y)[]? _motorEfficiency;
    private readonly double _phaseFactor, _driveEfficiency;

    public PowerChain(InputCatalogue inputs, Section fan, double powerPercent)
    {
        Speed = inputs.Channel("speed", Dimension.RotationalSpeed, Bounds.Positive, Term.Percent(0.5));
        _torque = inputs.Channel("torque", Dimension.Torque, Bounds.Positive, Term.Percent(powerPercent));
        (_impeller, _shaft) = (Power(PowerLink.Impeller), Power(PowerLink.Shaft));
        (_motorOutput, _motorInput) = (Power(PowerLink.MotorOutput), Power(PowerLink.MotorInput));
        _voltage = inputs.Channel("voltage", Dimension.Voltage, Bounds.Positive, Term.Percent(0.5));
        _current = inputs.Channel("current", Dimension.Current, Bounds.Positive, Term.Percent(0.5));
        _powerFactor = inputs.Channel("power_factor", Dimension.Ratio, Bounds.Efficiency, Term.Percent(0.5));
        _motorEfficiencyError = inputs.Parameter("motor_efficiency", Dimension.Ratio, 1);

        var motor = fan["motor"].Section();
        var efficiency = motor["efficiency"];
        _motorEfficiency = efficiency.Setting is ListSetting
            ? efficiency.Pairs(Dimension.Power, Bounds.NotNegative, Dimension.Ratio, Bounds.Efficiency)
            : efficiency.Number(Bounds.Efficiency) is { } constant ? [(0, constant)]
            : null;
        MotorIsInAirstream = motor["in_airstream"].Flag();
        _phaseFactor = motor["phases"].Keyword("1", "3") == "1" ? 1 : Math.Sqrt(3);
        _driveEfficiency = fan["drive_efficiency"].Number(Bounds.Efficiency) ?? 1;
        BearingLoss = fan["bearing_loss"].Quantity(Dimension.Power, Bounds.NotNegative) ?? 0;

        Channel Power(PowerLink link) => inputs.Channel(link.Power.Name, Dimension.Power, Bounds.Positive, Term.Percent(powerPercent));
    }

    public Channel Speed { get; }

    public bool MotorIsInAirstream { get; }

    public double BearingLoss { get; }

    public Channel[] Channels => [Speed, _torque, _impeller, _shaft, _motorOutput, _motorInput, _voltage, _current, _powerFactor];

    public Powers Read(PointContext point)
    {
        var input = point.ReadIfPresent(_motorInput) ?? Electrical(point);
        var output = point.ReadIfPresent(_motorOutput) ?? (_motorEfficiency is not null && input is { } electrical
            ? electrical * point.WithError(_motorEfficiencyError, Interpolation.Linear(_motorEfficiency, electrical))
            : (Real?)null);
        var shaft = point.ReadIfPresent(_shaft)
            ?? (point.Has(_torque) ? 2 * Math.PI * point.Read(Speed) * point.Read(_torque) : output * (Real)_driveEfficiency);
        var powers = new Powers(input, output, shaft, point.ReadIfPresent(_impeller) ?? shaft - (Real)BearingLoss);
        if (powers is { Impeller: null, MotorInput: null })
        {
            point.Missing.Add("a power: 'torque' with 'speed', a channel such as 'shaft_power' or 'motor_input_power', or 'voltage', "
                + "'current' and 'power_factor'");
        }

        if (powers.Impeller?.Value <= 0)
        {
            point.Reject(null, $"the bearing loss of {BearingLoss:G4} W takes all of the shaft power, {shaft?.Value:G4} W. Check both, "
                + "and their units.", Clause);
        }

        Check(point, powers);
        return powers;
    }

    private static void Check(PointContext point, Powers powers)
    {
        (PowerLink Link, Real Power)? before = null;
        for (var i = 0; i < 4; i++)
        {
            if (powers[i] is (var link, { } power))
            {
                point.Note(link.Symbol, link.Power.Name, Clause, Dimension.Power, power);
                if (before is var (driver, driving) && power.Value > 1.02 * driving.Value)
                {
                    point.Warn(FindingCodes.Implausible, Clause,
                        $"'{link.Power.Name}' is {power.Value:G4} W, more than the {driving.Value:G4} W of '{driver.Power.Name}' that "
                        + "drives it. Check the units and the motor's efficiency.");
                }

                before = (link, power);
            }
        }
    }

    /// <summary>Voltage alone is often logged beside a torque meter; it must then not ask for the other two.</summary>
    private Real? Electrical(PointContext point) => point.Has(_voltage) && point.Has(_current) && point.Has(_powerFactor)
        ? _phaseFactor * point.Read(_voltage) * point.Read(_current) * point.Read(_powerFactor)
        : (Real?)null;
}

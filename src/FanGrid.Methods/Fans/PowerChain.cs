using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>From what is measured to the power at the impeller (ISO 5801, 10). A measured link replaces the derived one.</summary>
internal sealed class PowerChain
{
    private const string Clause = "ISO 5801 10";

    private static readonly Finding DirectDrive = Finding.Of(FindingCodes.Assumed, Severity.Info, Clause,
        Phrase.Of("fan.direct_drive_assumed"));

    private static readonly Finding NoBearingLoss = Finding.Of(FindingCodes.Assumed, Severity.Info, Clause,
        Phrase.Of("fan.no_bearing_loss_assumed"));

    private readonly Channel _motorOutput, _shaft, _impeller, _torque;
    private readonly ElectricalInput _electrical;
    private readonly Input _motorEfficiencyError, _driveError, _bearingError, _diameterError;
    private readonly (double X, double Y)[]? _motorEfficiency;
    private readonly double? _driveEfficiency, _bearingLoss, _impellerDiameter;

    public PowerChain(InputCatalogue inputs, Section fan, double powerPercent)
    {
        var motor = fan["motor"].Section();
        Speed = inputs.Channel("speed", Dimension.RotationalSpeed, Bounds.Positive, Term.Percent(0.5));
        _torque = inputs.Channel("torque", Dimension.Torque, Bounds.Positive, Term.Percent(powerPercent));
        _impeller = Power(PowerLink.Impeller);
        _shaft = Power(PowerLink.Shaft);
        _motorOutput = Power(PowerLink.MotorOutput);
        _electrical = new ElectricalInput(inputs, motor, Power(PowerLink.MotorInput));
        _motorEfficiencyError = inputs.Parameter("motor_efficiency", Dimension.Ratio, 1);
        _driveError = inputs.Stated("drive_efficiency", Dimension.Ratio);
        _bearingError = inputs.Stated("bearing_loss", Dimension.Power);
        _diameterError = inputs.Stated("impeller_diameter", Dimension.Length);

        _motorEfficiency = ReadEfficiency(motor["efficiency"]);
        MotorIsInAirstream = motor["in_airstream"].Flag();
        _driveEfficiency = fan["drive_efficiency"].Number();
        _bearingLoss = fan["bearing_loss"].Number();
        _impellerDiameter = fan["impeller_diameter"].Number();

        Channel Power(PowerLink link) => inputs.Channel(link.Power.Name, Dimension.Power, Bounds.Positive, Term.Percent(powerPercent));
    }

    public Channel Speed { get; }

    public bool MotorIsInAirstream { get; }

    public double BearingLoss => _bearingLoss ?? 0;

    public Channel[] Channels => [Speed, _torque, _impeller, _shaft, _motorOutput, .. _electrical.Channels];

    /// <summary>The impeller's diameter with its error, or null if the campaign does not give it.</summary>
    public Real? ImpellerDiameter(PointContext point) =>
        _impellerDiameter is { } diameter ? TakeStated(point, _diameterError, diameter) : (Real?)null;

    /// <summary>True where volts and amps were read, and only the kind of supply is lacking to give a power.</summary>
    public bool LacksPowerFactor(PointContext point) => _electrical.LacksPowerFactor(point);

    /// <summary>The powers, for a method that can give nothing without one.</summary>
    public Powers Read(PointContext point)
    {
        var powers = ReadAny(point);
        if (!powers.Any)
        {
            point.Missing.Add(Phrase.Of("fan.needs_a_power"));
        }

        return powers;
    }

    /// <summary>The powers that the readings give; there may be none.</summary>
    public Powers ReadAny(PointContext point)
    {
        var input = _electrical.Read(point);
        var output = point.ReadIfPresent(_motorOutput) ?? ThroughMotor(point, input);
        var shaft = point.ReadIfPresent(_shaft) ?? FromTorque(point) ?? ThroughDrive(point, output);
        var powers = new Powers(input, output, shaft, point.ReadIfPresent(_impeller) ?? ThroughBearings(point, shaft));
        if (powers.Impeller?.Value <= 0)
        {
            point.Reject(null, Phrase.Of("fan.bearing_loss_too_large", BearingLoss, shaft?.Value), Clause);
        }

        Check(point, powers);
        return powers;
    }

    private static (double X, double Y)[]? ReadEfficiency(Field field)
    {
        if (field.Setting is ListSetting)
        {
            return field.Pairs();
        }

        return field.Number() is { } constant ? [(0, constant)] : null;
    }

    private static Real TakeStated(PointContext point, Input error, double value)
    {
        point.TellIfExact(error);
        return point.WithError(error, value);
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
                        Phrase.Of("fan.power_above_its_source", link.Power.Name, power.Value, driving.Value, driver.Power.Name));
                }

                before = (link, power);
            }
        }
    }

    /// <summary>P_o = η_motor·P_e.</summary>
    private Real? ThroughMotor(PointContext point, Real? input)
    {
        if (_motorEfficiency is not { } table || input is not { } power)
        {
            return null;
        }

        if (ColumnChecks.IsBeyond(table, power.Value))
        {
            point.Warn(FindingCodes.MeterRange, Clause,
                Phrase.Of("fan.beyond_motor_table", power.Value, table[0].X, table[^1].X));
        }

        return power * point.WithError(_motorEfficiencyError, Interpolation.Linear(table, power));
    }

    /// <summary>P_a = 2π·n·torque.</summary>
    private Real? FromTorque(PointContext point) =>
        point.Has(_torque) ? 2 * Math.PI * point.Read(Speed) * point.Read(_torque) : (Real?)null;

    /// <summary>P_a = η_drive·P_o.</summary>
    private Real? ThroughDrive(PointContext point, Real? output)
    {
        if (output is null)
        {
            return null;
        }

        if (_driveEfficiency is null)
        {
            point.Tell(DirectDrive);
        }

        return output * (_driveEfficiency is { } stated and < 1 ? TakeStated(point, _driveError, stated) : point.WithError(_driveError, 1));
    }

    /// <summary>P_r = P_a − bearing loss.</summary>
    private Real? ThroughBearings(PointContext point, Real? shaft)
    {
        if (shaft is null)
        {
            return null;
        }

        if (_bearingLoss is null)
        {
            point.Tell(NoBearingLoss);
        }

        return shaft - (BearingLoss > 0 ? TakeStated(point, _bearingError, BearingLoss) : point.WithError(_bearingError, 0));
    }
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>An orifice of known coefficient in an air box, through which the compressor draws. GB/T 15487 does not have it.</summary>
internal sealed class AirBoxOrifice : NozzleDevice
{
    /// <summary>Our figure for a coefficient that is taken from a handbook.</summary>
    private const double CoefficientPercent = 2;

    /// <summary>As for the orifices of ISO 5801, 26.8, whose ε is used.</summary>
    private const double MinPressureRatio = 0.75;

    private static readonly Finding NonStandard = Finding.Warning(FindingCodes.NonStandard, null, Phrase.Of("compressor.air_box"));

    private static readonly Finding FromTheRoom = Assumption.Note(null, Phrase.Of("compressor.room_pressure"));

    private static readonly Finding AtSuctionTemperature = Assumption.Note(null, Phrase.Of("compressor.suction_temperature"));

    private readonly double _coefficient;

    public AirBoxOrifice(Section section, CompressorInputs inputs, CompressorGas gas)
        : base(section, inputs, gas, needsPipe: false)
    {
        var coefficient = section["coefficient"];
        if (coefficient.IsPresent == Calibration is not null)
        {
            section.Fault(Phrase.Of("compressor.orifice_needs_coefficient"));
        }

        _coefficient = coefficient.Number() ?? 1;
    }

    public override string Clause => "air box";

    public override bool IsOutsideStandard => true;

    public override IEnumerable<Finding> RigFindings => [NonStandard];

    public override Station Station => new(StationKind.Meter, "orifice", Size, Inputs.Differential, Inputs.Pressure, Inputs.Temperature);

    /// <summary>q_m = C/√(1 − β⁴)·ε·(π/4)·d²·√(2ρ·Δp). A calibration replaces C/√(1 − β⁴).</summary>
    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity)
    {
        var dp = point.ReadFlowing(Inputs.Differential);
        var (pressure, temperature) = Upstream(point, barometer);
        var diameter = point.WithError(Inputs.Meter.Throat, Throat) * Expansion(point, temperature);
        var beta = Pipe is { } pipe ? diameter / point.WithError(Inputs.Meter.Pipe, pipe) : 0;
        var x = dp / pressure;
        if (1 - x.Value <= IdealGas.CriticalPressureRatio(Gas.Kappa))
        {
            point.Reject(Inputs.Differential, Phrase.Of("compressor.would_choke", point.Readings.AsTyped(Inputs.Differential, dp.Value)));
        }

        var limits = new MeterLimits(point, "orifice", "ISO 5801 26.8");
        limits.AtLeast(Phrase.Of("compressor.pressure_ratio"), 1 - x.Value, MinPressureRatio);
        var epsilonError = point.Factor();
        point.SetUncertainty(epsilonError, Inputs.Meter.Epsilon, 4 * x.Value);
        var approach = Calibration is null ? 1 / Real.Sqrt(1 - Real.Square(Real.Square(beta))) : 1;
        var factors = CoefficientError(point, CoefficientPercent) * approach * epsilonError * Expansibility.Orifice(x, beta, Gas.Kappa);
        var ideal = FlowEquation.MassFlow(factors * Shape.CircleArea(diameter), Gas.Density(pressure, temperature), dp);
        return WithCoefficient(point, _coefficient, ideal, diameter, temperature, limits);
    }

    private (Real Pressure, Real Temperature) Upstream(PointContext point, Real barometer)
    {
        if (!point.Has(Inputs.Pressure))
        {
            point.Tell(FromTheRoom);
        }

        if (!point.Has(Inputs.Temperature))
        {
            point.Tell(AtSuctionTemperature);
        }

        return (point.Has(Inputs.Pressure) ? point.Absolute(Inputs.Pressure, barometer) : barometer,
            point.ReadIfPresent(Inputs.Temperature) ?? point.Read(Inputs.SuctionTemperature));
    }
}

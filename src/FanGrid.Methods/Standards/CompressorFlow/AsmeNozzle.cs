using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>An ASME nozzle that discharges to the atmosphere (GB/T 15487, 8). Its receiver makes pulsation negligible (8.5.1).</summary>
internal sealed class AsmeNozzle : NozzleDevice
{
    private readonly double _coefficient;
    private readonly Finding? _blankCell;

    public AsmeNozzle(Section section, CompressorInputs inputs, CompressorGas gas)
        : base(section, inputs, gas, needsPipe: true)
    {
        Field given = section["coefficient"], field = section["line"];
        if (new[] { given.IsPresent, field.IsPresent, Calibration is not null }.Count(present => present) != 1)
        {
            section.Fault(
                Phrase.Of("compressor.asme_needs_coefficient"));
        }

        _coefficient = given.Number() ?? 1;
        if (field.Keyword() is not { } line)
        {
            return;
        }

        if (AsmeCoefficients.Find(line, Throat) is not var (coefficient, taken))
        {
            field.Fault(Phrase.Of("compressor.no_such_throat", Shape.Millimetres(Throat), string.Join(", ", AsmeCoefficients.Diameters)));
            return;
        }

        _coefficient = coefficient;
        _blankCell = taken == line ? null : Finding.Warning(FindingCodes.MeterRange, "GB/T 15487 8.4.1",
            Phrase.Of("compressor.blank_in_table", line, Shape.Millimetres(Throat), coefficient, taken));
    }

    public override string Clause => "GB/T 15487 8.4";

    public override Station Station => new(StationKind.Meter, "asme-nozzle", Size, Inputs.Differential, Inputs.Temperature);

    protected override bool FeelsPulsation => false;

    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity)
    {
        Real dp = point.ReadFlowing(Inputs.Differential);
        Real temperature = point.Read(Inputs.Temperature);
        var diameter = point.WithError(Inputs.Meter.Throat, Throat) * Expansion(point, temperature);
        var alphaError = CoefficientError(point, 2.5 - 5 * Math.Min(0.25, Throat / Pipe ?? 0));
        var epsilonError = point.Factor();
        var x = dp.Value / (barometer.Value + dp.Value);
        point.SetUncertainty(epsilonError, Inputs.Meter.Epsilon, 2 * x);
        if (1 - x <= IdealGas.CriticalPressureRatio(Gas.Kappa))
        {
            point.Reject(Inputs.Differential,
                Phrase.Of("compressor.would_choke", point.Readings.AsTyped(Inputs.Differential, dp.Value)), Clause);
        }

        var limits = new MeterLimits(point, "asme-nozzle", "GB/T 15487 8.1.4.2");
        CheckPipeRatio(limits);
        limits.Within(Phrase.Of("compressor.pipe_in_mm"), 1000 * Pipe ?? 50, 50, 630);
        new MeterLimits(point, "asme-nozzle", "GB/T 15487 7.4.4").AtLeast(Phrase.Of("compressor.pressure_ratio"), 1 - x, 0.75);
        if (_blankCell is not null)
        {
            point.Add(_blankCell);
        }

        // C takes in α and ε, and goes with the density at the barometer's pressure (14).
        var ideal = FlowEquation.MassFlow(alphaError * epsilonError * Shape.CircleArea(diameter), Gas.Density(barometer, temperature), dp);
        var flow = WithCoefficient(point, _coefficient, ideal, diameter, temperature, limits);
        if (Calibration is null)
        {
            NozzleRanges.CheckAsme(point, Throat, flow.Value / Gas.FreeDensity(barometer.Value));
        }

        return flow;
    }

    /// <summary>The ranges of Table 7 run from about 2.5 to 10 kPa; the smallest nozzle that stays below their top reads best.</summary>
    public override Phrase ChooseNozzle(PointContext point, double massFlow, double barometer)
    {
        const double HighestDifferential = 10_000;
        var density = Gas.Density(barometer, point.Read(Inputs.Temperature).Value);
        var throat = AsmeCoefficients.Diameters.FirstOrDefault(diameter => Differential(diameter) <= HighestDifferential,
            AsmeCoefficients.Diameters[^1]);
        return Phrase.Of("compressor.choose_asme", massFlow, throat, Math.Max(50, 4 * throat), Differential(throat));

        double Differential(double millimetres) =>
            Math.Pow(massFlow / FlowEquation.MassFlow(0.98 * Shape.CircleArea(millimetres / 1000), density, 1).Value, 2);
    }
}

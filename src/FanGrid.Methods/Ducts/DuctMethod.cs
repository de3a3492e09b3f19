using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Leakage and resistance of a ventilation duct (GB/T 15335-2019). One point is one run.</summary>
internal sealed class DuctMethod : TestMethod
{
    public const double PressurePercent = 1, ThermometerKelvin = 0.5;

    private static readonly ResultName Inflow = new("inflow", Dimension.MassFlow, IsMain: true),
        Outflow = new("outflow", Dimension.MassFlow);
    private static readonly ResultName LeakageFlow = new("leakage_flow", Dimension.MassFlow),
        LeakageRate = new("leakage_rate", Dimension.Ratio);
    private static readonly ResultName LeakageRate100 = new("leakage_rate_100m", Dimension.Ratio, IsMain: true);
    private static readonly ResultName PressureLoss = new("pressure_loss", Dimension.Pressure),
        Resistance = new("resistance", Dimension.FlowResistance);
    private static readonly ResultName Resistance100 = new("resistance_100m", Dimension.FlowResistance, IsMain: true);
    private static readonly ResultName StandardResistance100 = new("standard_resistance_100m", Dimension.FlowResistance, IsMain: true);

    private static readonly UncertaintyLimit Resolved = new(1, "GB/T 15335 6.3",
        relative => $"The leak is not resolved: its uncertainty is {(double.IsFinite(relative) ? $"{relative:G3} times" : "more than")} "
            + "the leak itself. It may be none at all.");

    private readonly AmbientAir _air;
    private readonly DuctMeter[] _upstream, _downstream;
    private readonly Plane _a, _b;
    private readonly Input _area, _lengthError, _spacingError;
    private readonly double _length, _spacing;
    private readonly bool _isPositive;

    public DuctMethod(MethodSettings settings)
    {
        var (rig, inputs) = (settings.Rig, settings.Inputs);
        var duct = settings.Campaign["duct"].Required().Section();
        _ = (duct["model"].Text(), duct["serial"].Text());
        _air = new AmbientAir(settings, ThermometerKelvin);
        _isPositive = rig["pressure"].Required().Keyword("positive", "negative") != "negative";
        (_upstream, _downstream) = (DuctMeter.ReadAll(rig["upstream"], inputs), DuctMeter.ReadAll(rig["downstream"], inputs));
        Section a = duct["section_a"].Section(), b = duct["section_b"].Section();
        var shape = a.IsPresent && b.IsPresent ? Shape.Optional(duct) : Shape.Required(duct);
        (_a, _b) = (ReadPlane("a", a), ReadPlane("b", b));
        (_length, _spacing) = (duct.Length("length"), duct.Length("section_spacing"));
        _area = inputs.Parameter("duct_area", Dimension.Area, 0.5);
        _lengthError = inputs.Parameter("duct_length", Dimension.Length, 0.1);
        _spacingError = inputs.Parameter("section_spacing", Dimension.Length, 0.1);

        Plane ReadPlane(string letter, Section own) => new(
            letter.ToUpperInvariant(), own.IsPresent ? Shape.Required(own) : shape!,
            inputs.Gauge($"pressure_{letter}", PressurePercent), inputs.Temperature($"temperature_{letter}", ThermometerKelvin));
    }

    public override string Standard => "GB/T 15335-2019";

    public override Coverage DefaultCoverage => Coverage.Percent95;

    public override IReadOnlyList<ResultName> Summarised { get; } = [LeakageRate100, Resistance100, StandardResistance100];

    public override IReadOnlyList<Station> Stations =>
    [
        new(StationKind.Room, "", "", _air.Channels),
        .. _isPositive ? [new Station(StationKind.Fan, "", "")] : Array.Empty<Station>(),
        .. _upstream.Select(meter => meter.Station),
        new(StationKind.TestDuct, _isPositive ? "positive" : "negative", $"{_a.Shape.Text}, {_length:G5} m", _a.Pressure, _a.Temperature,
            _b.Pressure, _b.Temperature),
        .. _downstream.Select(meter => meter.Station),
        new(_isPositive ? StationKind.Room : StationKind.Fan, "", ""),
    ];

    public override IEnumerable<Finding> RigFindings => new[]
    {
        _length >= 100 ? null : Finding.Warning(
            FindingCodes.MethodRange, "GB/T 15335 5.1.1", $"The duct is {_length:G4} m long, and the standard asks for 100 m or more."),
        _spacing >= 50 ? null : Finding.Warning(FindingCodes.MethodRange, "GB/T 15335 4.2.4.1",
            $"Sections A and B are {_spacing:G4} m apart, and the standard asks for 50 m or more."),
        _spacing <= _length ? null : Finding.Warning(
            FindingCodes.Geometry, "GB/T 15335 5.2", "Sections A and B are further apart than the duct is long. The two may be swapped."),
    }.OfType<Finding>();

    public override void Reduce(PointContext point)
    {
        const string Leakage = "GB/T 15335 6.3", Loss = "GB/T 15335 6.4";
        var air = _air.Read(point);
        Real inflow = Total(_upstream), outflow = Total(_downstream), leak = Real.Abs(inflow - outflow),
            rate = leak / (_isPositive ? inflow : outflow);
        var (a, b) = (_a.Solve(point, air, _area, inflow), _b.Solve(point, air, _area, outflow));
        var loss = a.Pressure - b.Pressure + a.Dynamic - b.Dynamic;
        var resistance = loss / (inflow / a.Density * (outflow / b.Density));
        var resistance100 = 100 * resistance / point.WithError(_spacingError, _spacing);
        point.Report(Inflow, "q_m,in", "GB/T 15335 6.2.7", inflow);
        point.Report(Outflow, "q_m,out", "GB/T 15335 6.2.7", outflow);
        point.Report(LeakageFlow, "Δq_m", Leakage, leak);
        point.Report(LeakageRate, "K", Leakage, rate);
        point.Report(LeakageRate100, "K_100", Leakage, 100 * rate / point.WithError(_lengthError, _length));
        point.Report(PressureLoss, "h", Loss, loss);
        point.Report(Resistance, "R_AB", Loss, resistance);
        point.Report(Resistance100, "R_100", Loss, resistance100);
        point.Report(StandardResistance100, "R_s", Loss, 2.4 * resistance100 / (a.Density + b.Density));
        point.Limit(leak, Resolved);
        Check(point, inflow.Value - outflow.Value, loss.Value);

        Real Total(DuctMeter[] meters) => meters.Aggregate((Real)0, (sum, meter) => sum + meter.MassFlow(point, air));
    }

    public override IEnumerable<Finding> JudgeSummary(IReadOnlyList<NamedResult> summary, int points)
    {
        if (points < 3)
        {
            yield return Finding.Warning(FindingCodes.TooFewReadings, "GB/T 15335 6.3.4",
                $"The mean rests on {points} run(s), and the standard asks for three or more. Each point is one run.");
        }

        if (summary.Count > 0
            && LeakResolution.Judge(summary[0], [.. _upstream.Concat(_downstream).Select(meter => meter.Meter)]) is { } finding)
        {
            yield return finding;
        }
    }

    private void Check(PointContext point, double lost, double pressureLoss)
    {
        foreach (var channel in point.Used.OfType<Channel>().Where(channel => channel.IsGauge))
        {
            point.CheckTappings(channel, "GB/T 15335 5.1.3");
        }

        var controlled = _isPositive ? _a.Pressure : _b.Pressure;
        var pressure = point.AverageOf(controlled).Mean * (_isPositive ? 1 : -1);
        if (pressure < 0)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15335 5.1.5",
                $"'{controlled.Name}' has the wrong sign for a {(_isPositive ? "positive" : "negative")} duct. "
                + "Suction is a negative gauge pressure; check it, and the rig's 'pressure'.");
        }
        else if (pressure is < 300 or > 4000)
        {
            point.Warn(FindingCodes.MethodRange, "GB/T 15335 5.1.5",
                $"'{controlled.Name}' is {pressure:F0} Pa from the atmosphere, and the standard asks for 300 to 4000.");
        }

        if (_isPositive ? lost < 0 : lost > 0)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15335 6.3.1",
                $"The duct seems to {(_isPositive ? "gain air under pressure" : "lose air under suction")}, which no leak can do. "
                + "The leakage given is only the meters' disagreement, unless the meters are swapped.");
        }

        if (pressureLoss <= 0)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15335 6.4.1",
                "The total pressure rises from A to B. 'pressure_a' and 'pressure_b' may be swapped, or have the wrong sign.");
        }
    }

    /// <summary>Section A or B of the duct under test.</summary>
    private sealed record Plane(string Letter, Shape Shape, Channel Pressure, Channel Temperature)
    {
        /// <summary>(23) to (26).</summary>
        public (Real Pressure, Real Dynamic, Real Density) Solve(PointContext point, AirState air, Input areaError, Real massFlow)
        {
            Real pressure = point.Absolute(Pressure, air.Pressure), flux = massFlow / point.WithError(areaError, Shape.Area);
            var temperature = IdealGas.StaticTemperature(point.ReadIfPresent(Temperature) ?? air.Temperature, flux, pressure,
                air.GasConstant, HumidAir.HeatCapacity);
            var density = point.Note($"ρ_{Letter}", "density in the duct", "GB/T 15335 6.4.1", Dimension.Density,
                IdealGas.Density(pressure, air.GasConstant, temperature));
            if (flux.Value / density.Value >= IdealGas.SpeedOfSound(air.GasConstant.Value, temperature.Value, HumidAir.Kappa).Value)
            {
                point.Reject(null, $"{massFlow.Value:G4} kg/s would choke the duct ({Shape.Text}). Check its size and the meters'.",
                    "GB/T 15335 6.4.1");
            }

            return (pressure, IdealGas.DynamicPressure(flux, density), density);
        }
    }
}

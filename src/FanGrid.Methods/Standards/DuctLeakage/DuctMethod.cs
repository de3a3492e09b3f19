using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Leakage and resistance of a ventilation duct (GB/T 15335-2019). One point is one run.</summary>
internal sealed class DuctMethod : TestMethod
{
    public const double PressurePercent = 1, ThermometerKelvin = 0.5;

    private const string Table1 = "GB/T 15335 4.3";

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
        relative => Phrase.Of("duct.run_not_resolved",
            double.IsFinite(relative) ? Phrase.Of("duct.times", relative) : Phrase.Of("duct.more_than")));

    private static readonly InstrumentLimit Manometer = InstrumentLimit.OfFullScale(Table1, 1);
    private static readonly InstrumentLimit Barometer = InstrumentLimit.OfAmount(Table1, 200, "200 Pa");
    private static readonly InstrumentLimit Thermometer = InstrumentLimit.OfAmount(Table1, 0.3, "0.3 K");
    private static readonly InstrumentLimit Hygrometer = InstrumentLimit.OfAmount(Table1, 0.03, "3 %RH");

    private readonly AmbientAir _air;
    private readonly DuctMeter[] _upstream, _downstream;
    private readonly DuctPlane _a, _b;
    private readonly Input _area, _lengthError, _spacingError;
    private readonly double _length, _spacing;
    private readonly bool _isPositive;

    public DuctMethod(MethodSettings settings)
    {
        var rig = settings.Rig;
        var inputs = settings.Inputs;
        var duct = settings.Campaign["duct"].Section();
        _ = (duct["model"].Text(), duct["serial"].Text());
        _air = new AmbientAir(settings, ThermometerKelvin);
        _isPositive = rig["pressure"].Keyword() != "negative";

        // A sealed duct is fed through its upstream meters, or sucked through its downstream ones.
        _upstream = DuctMeter.ReadAll(_isPositive || !rig["downstream"].IsPresent ? rig["upstream"].Required() : rig["upstream"], inputs);
        _downstream = DuctMeter.ReadAll(rig["downstream"], inputs);
        Section a = duct["section_a"].Section(), b = duct["section_b"].Section();
        var shape = a.IsPresent && b.IsPresent ? Shape.Optional(duct) : Shape.Required(duct);
        _a = ReadPlane("a", a);
        _b = ReadPlane("b", b);
        _length = duct.Length("length");
        _spacing = IsSealed
            ? duct["section_spacing"].Number() ?? _length
            : duct.Length("section_spacing");
        _area = inputs.Parameter("duct_area", Dimension.Area, 0.5);
        _lengthError = inputs.Parameter("duct_length", Dimension.Length, 0.1);
        _spacingError = inputs.Parameter("section_spacing", Dimension.Length, 0.1);

        DuctPlane ReadPlane(string letter, Section own) => new(
            letter.ToUpperInvariant(), own.IsPresent ? Shape.Required(own) : shape!,
            inputs.Gauge($"pressure_{letter}", PressurePercent), inputs.Temperature($"temperature_{letter}", ThermometerKelvin));
    }

    public override Coverage DefaultCoverage => Coverage.Percent95;

    public override bool IsOutsideStandard => IsSealed;

    public override IReadOnlyList<ResultName> Summarised =>
        IsSealed ? SealedDuct.Summarised : [LeakageRate100, Resistance100, StandardResistance100];

    public override IReadOnlyList<Station> Stations =>
    [
        new(StationKind.Room, "", "", _air.Channels),
        .. _isPositive ? [new Station(StationKind.Fan, "", "")] : Array.Empty<Station>(),
        .. _upstream.Select(meter => meter.Station),
        new(StationKind.TestDuct, _isPositive ? "positive" : "negative", $"{_a.Shape.Text}, {_length:G5} m", _a.Pressure, _a.Temperature,
            _b.Pressure, _b.Temperature),
        .. _downstream.Select(meter => meter.Station),
        .. IsSealed && _isPositive ? Array.Empty<Station>() : [new Station(_isPositive ? StationKind.Room : StationKind.Fan, "", "")],
    ];

    public override IEnumerable<Finding> RigFindings => IsSealed ? [SealedDuct.NonStandard] : new[]
    {
        _length >= 100 ? null : Finding.Warning(
            FindingCodes.MethodRange, "GB/T 15335 5.1.1", Phrase.Of("duct.too_short", _length)),
        _spacing >= 50 ? null : Finding.Warning(FindingCodes.MethodRange, "GB/T 15335 4.2.4.1",
            Phrase.Of("duct.sections_too_near", _spacing)),
        _spacing <= _length ? null : Finding.Warning(
            FindingCodes.Geometry, "GB/T 15335 5.2", Phrase.Of("duct.sections_beyond_length")),
    }.OfType<Finding>();

    private bool IsSealed => _upstream.Length == 0 || _downstream.Length == 0;

    public override void Reduce(PointContext point)
    {
        var air = _air.Read(point);
        var inflow = Total(_upstream);
        var outflow = Total(_downstream);
        if (IsSealed)
        {
            ReduceSealed(point, air, inflow + outflow);
        }
        else
        {
            ReduceThroughFlow(point, air, inflow, outflow);
        }

        foreach (var channel in point.Used.OfType<Channel>().Where(channel => channel.IsGauge))
        {
            point.CheckTappings(channel, "GB/T 15335 5.1.3");
        }

        TellAmbientTemperatures(point);

        Real Total(DuctMeter[] meters) => meters.Aggregate((Real)0, (sum, meter) => sum + meter.MassFlow(point, air));
    }

    public override IEnumerable<Finding> JudgeSummary(IReadOnlyList<NamedResult> summary, int points)
    {
        if (IsSealed)
        {
            yield break;
        }

        if (points < 3)
        {
            yield return Finding.Warning(FindingCodes.TooFewReadings, "GB/T 15335 6.3.4",
                Phrase.Of("duct.too_few_runs", points));
        }

        if (summary.Count > 0
            && LeakResolution.Judge(summary[0], [.. _upstream.Concat(_downstream).Select(meter => meter.Meter)]) is { } finding)
        {
            yield return finding;
        }
    }

    private void ReduceSealed(PointContext point, AirState air, Real massFlow)
    {
        // The perimeter goes with the root of the area.
        var shape = _a.Shape;
        var perimeter = 4 * shape.Area / shape.HydraulicDiameter * Real.Sqrt(point.WithError(_area, shape.Area) / shape.Area);
        var channel = point.Has(_b.Pressure) && !point.Has(_a.Pressure) ? _b.Pressure : _a.Pressure;
        SealedDuct.Report(point, massFlow, air.Density, perimeter * point.WithError(_lengthError, _length), point.Read(channel));
        CheckSign(point, channel);
    }

    private void ReduceThroughFlow(PointContext point, AirState air, Real inflow, Real outflow)
    {
        const string Leakage = "GB/T 15335 6.3", Loss = "GB/T 15335 6.4";
        var leak = Real.Abs(inflow - outflow);
        var rate = leak / (_isPositive ? inflow : outflow);
        var a = _a.Solve(point, air, _area, inflow);
        var b = _b.Solve(point, air, _area, outflow);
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
        InstrumentLimit.CheckChannels(point, LimitOf);
    }

    /// <summary>The pressure's distance from the atmosphere, which is below zero where it has the wrong sign.</summary>
    private double CheckSign(PointContext point, Channel channel)
    {
        var pressure = point.AverageOf(channel).Mean * (_isPositive ? 1 : -1);
        if (pressure < 0)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15335 5.1.5",
                Phrase.Of("duct.wrong_sign", channel.Name, Phrase.Of(_isPositive ? "duct.positive" : "duct.negative")));
        }

        return pressure;
    }

    private void Check(PointContext point, double lost, double pressureLoss)
    {
        var controlled = _isPositive ? _a.Pressure : _b.Pressure;
        var pressure = CheckSign(point, controlled);
        if (pressure is (>= 0 and < 300) or > 4000)
        {
            point.Warn(FindingCodes.MethodRange, "GB/T 15335 5.1.5",
                Phrase.Of("duct.pressure_range", controlled.Name, pressure));
        }

        if (_isPositive ? lost < 0 : lost > 0)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15335 6.3.1",
                Phrase.Of("duct.reversed_leak", Phrase.Of(_isPositive ? "duct.gains" : "duct.loses")));
        }

        if (pressureLoss <= 0)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15335 6.4.1",
                Phrase.Of("duct.pressure_rises"));
        }
    }

    /// <summary>A fan's heat stays in the air, and 3 K at one meter only would be read as a leak of 0.5 %.</summary>
    private void TellAmbientTemperatures(PointContext point)
    {
        var wanted = _upstream.Concat(_downstream).Select(meter => meter.Temperature).Concat(IsSealed ? [] : [_a.Temperature,
            _b.Temperature]);
        if (wanted.Where(channel => !point.Has(channel)).Select(channel => $"'{channel.Name}'").ToArray() is [_, ..] missing)
        {
            point.Tell(Assumption.Note("GB/T 15335 5.3.2",
                Phrase.Of("duct.ambient_temperature", string.Join(", ", missing))));
        }
    }

    private static InstrumentLimit? LimitOf(Channel channel) => channel.Dimension switch
    {
        Dimension.Pressure => channel.IsGauge ? Manometer : Barometer,
        Dimension.Temperature => Thermometer,
        Dimension.Humidity => Hygrometer,
        _ => null,
    };
}

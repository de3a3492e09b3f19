using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The flowmeter of a fan rig: any of the eleven types of ISO 5801, 22 to 27, on either side of the fan.</summary>
internal sealed class FanMeter
{
    private static readonly string[] Types =
    [
        "venturi-nozzle", "nozzles", "quadrant-inlet", "conical-inlet", "orifice-corner", "orifice-d-d2",
        "orifice-outlet", "orifice-chamber", "orifice-inlet-corner", "orifice-inlet-wall", "pitot",
    ];

    private readonly NozzleWall? _wall;
    private readonly double[] _throats;
    private readonly Channel _openNozzles;

    public FanMeter(Section section, InputCatalogue inputs)
    {
        var type = section["type"].Required().Keyword(Types);
        if (type is null)
        {
            section.Abandon();
            section = new Section(null, section.Place, section.Name, "", new SettingProblems());
        }

        Type = type ?? Types[0];
        var differential = inputs.Add(
            new Channel("meter_dp", Dimension.Pressure, Bounds.Any) { IsTraverse = Type == "pitot" },
            Term.PercentOfPressure(FanMethod.PressurePercent));
        Pressure = inputs.Gauge("meter_pressure", FanMethod.PressurePercent);
        Temperature = inputs.Temperature("meter_temperature", FanMethod.ThermometerKelvin);
        _openNozzles = new Channel("nozzles", Dimension.Ratio, Bounds.Any) { IsText = true };
        _wall = Type == "nozzles" && !section["throat"].IsPresent ? new NozzleWall(section["nozzles"].Required().Section()) : null;
        if (Type == "nozzles")
        {
            inputs.Add(_openNozzles, default);
        }

        _throats = _wall?.Throats
            ?? (Type == "pitot" ? [] : [section["throat"].Required().Quantity(Dimension.Length, Bounds.Positive) ?? 1e-3]);
        var pipe = Type is "quadrant-inlet" or "conical-inlet"
            ? null
            : Flowmeter.ReadPipe(section, isRequired: Type is not ("venturi-nozzle" or "nozzles"), _throats.DefaultIfEmpty().Max());
        var kind = ReadKind(section, isInPipe: pipe is not null);
        Meter = new Flowmeter(Type, kind, pipe, Calibration.Read(section["calibration"]), differential,
            MeterInputs.Declare(inputs, "meter_", ""));
        IsOnOutlet = ReadSide(section, kind);
    }

    public string Type { get; }

    public Flowmeter Meter { get; }

    public bool IsOnOutlet { get; }

    public double SmallestThroat => _throats.DefaultIfEmpty().Min();

    public bool DrawsFromRoom => Meter.Kind.Setting == MeterSetting.Room;

    public Channel Pressure { get; }

    public Channel Temperature { get; }

    public Station Station => new(
        StationKind.Meter,
        Type,
        _wall?.Text
            ?? string.Join(" in ", _throats.Concat(Meter.Pipe is { } pipe ? [pipe] : []).Select(diameter => Shape.Circle(diameter).Text)),
        Meter.Differential, Pressure, Temperature);

    /// <summary>True if the differential pressure cannot be told from zero.</summary>
    public bool IsShutOff(PointContext point)
    {
        var dp = point.Read(Meter.Differential).Value;
        var average = point.AverageOf(Meter.Differential);
        var expanded = Meter.Differential.Instrument.Expanded(dp);

        // Readings that swing far to both sides of zero are a fault, whatever their mean.
        if (Math.Abs(dp) > expanded || average.Fluctuation > 20 * Math.Max(expanded, 1))
        {
            point.RejectReversed(Meter.Differential);
        }

        return Math.Abs(dp) <= expanded;
    }

    /// <summary>The mass flow, given the air that reaches the meter if it does not come straight from the room.</summary>
    public Real Solve(PointContext point, AirState air, Real temperature, Real? heat, bool isStatic)
    {
        var upstream = DrawsFromRoom ? new Upstream(air.Pressure, air.GasConstant, air.Temperature)
            : new Upstream(point.Absolute(Type == "orifice-outlet" && !point.Has(Pressure) ? Meter.Differential : Pressure, air.Pressure),
                air.GasConstant, temperature, heat);
        var open = _wall?.Open(point, _openNozzles) ?? _throats;
        var findings = point.Findings.Count;
        var (massFlow, state) = Meter.Solve(point, open, upstream with { IsStatic = isStatic });
        if (_wall is not null && point.Findings.Count > findings && point.Findings[^1] is { Code: FindingCodes.MeterRange } finding)
        {
            var advice = _wall.Suggest(open, state) is { } nozzles
                ? $"Nozzles {nozzles} would suit this flow."
                : "No choice of this rig's nozzles suits this flow.";
            point.Findings[^1] = finding with { Message = $"{finding.Message} {advice}" };
        }

        if (Meter.Differential.IsTraverse)
        {
            new MeterLimits(point, Type, "ISO 5801 27.4")
                .AtLeast("the number of positions", point.Readings.Columns(Meter.Differential).Length, PitotTraverse.MinPositions);
        }

        return massFlow;
    }

    private MeterKind ReadKind(Section section, bool isInPipe) => Type switch
    {
        "venturi-nozzle" => new VenturiNozzle(isInPipe, section["screen"].Flag()),
        "nozzles" => new Nozzles(isInPipe, isShort: section["throat_length"].Keyword("0.5", "0.6") == "0.5"),
        "quadrant-inlet" => new QuadrantInlet(section["screen"].Flag()),
        "conical-inlet" => new ConicalInlet(_throats[0], section["screen"].Flag()),
        "orifice-corner" or "orifice-d-d2" => new DuctOrifice(Type == "orifice-corner", section["short_run"].Flag()),
        "orifice-outlet" or "orifice-chamber" => new OutletOrifice(Type == "orifice-chamber"),
        "orifice-inlet-corner" => new CornerInletOrifice(),
        "orifice-inlet-wall" => new WallInletOrifice(),
        _ => new PitotTraverse(section["hole"].Quantity(Dimension.Length, Bounds.Positive) ?? 1e-3),
    };

    private bool ReadSide(Section section, MeterKind kind)
    {
        var field = kind.Setting == MeterSetting.Room || Type == "orifice-outlet" ? section["side"] : section["side"].Required();
        var side = field.Keyword("inlet", "outlet") ?? (Type == "orifice-outlet" ? "outlet" : "inlet");
        if (kind.Setting == MeterSetting.Room && side == "outlet")
        {
            field.Fault($"this {Type} draws from the room, so it can only be on the inlet "
                + $"side.{(Type == "venturi-nozzle" ? " Give its 'pipe' if it sits in a duct." : "")}");
        }

        return side == "outlet";
    }
}

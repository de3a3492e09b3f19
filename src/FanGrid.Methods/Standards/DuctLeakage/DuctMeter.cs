using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One named venturi nozzle of a duct test, with channels and errors of its own (GB/T 15335, 6.2).</summary>
internal sealed class DuctMeter
{
    private readonly double[] _throat;
    private readonly Channel _pressure, _temperature;

    private DuctMeter(Field field, InputCatalogue inputs)
    {
        var name = field.Key;
        var section = field.Section();
        var (throat, pipe) = Flowmeter.ReadSizes(section, needsPipe: true);
        var differential = inputs.Gauge($"{name}_dp", DuctMethod.PressurePercent);
        _throat = [throat];
        _pressure = inputs.Gauge($"{name}_pressure", DuctMethod.PressurePercent);
        _temperature = inputs.Temperature($"{name}_temperature", DuctMethod.ThermometerKelvin);
        Meter = new Flowmeter(
            name, new VenturiNozzle(isInPipe: true, hasScreen: false), pipe, Calibration.Read(section["calibration"]), differential,
            MeterInputs.Declare(inputs, $"{name}_", $"{name}_"));
    }

    public Flowmeter Meter { get; }

    public Channel Temperature => _temperature;

    public Station Station => new(
        StationKind.Meter, Meter.Name, $"{Shape.Circle(_throat[0]).Text} / {Shape.Circle(Meter.Pipe ?? 0).Text}", Meter.Differential,
        _pressure, _temperature);

    /// <summary>The meters of one end, which work in parallel.</summary>
    public static DuctMeter[] ReadAll(Field field, InputCatalogue inputs)
    {
        var section = field.Section();
        var meters = new List<DuctMeter>();
        foreach (var meter in section.Named())
        {
            if (inputs.All.Any(input => Spelling.SameKeyword(input.Name, $"{meter.Key}_temperature")))
            {
                meter.Fault(Phrase.Of("duct.name_taken"));
            }

            meters.Add(new DuctMeter(meter, inputs));
        }

        if (section.IsPresent && meters.Count == 0)
        {
            field.Fault(Phrase.Of("duct.needs_meter"));
        }

        return [.. meters];
    }

    public Real MassFlow(PointContext point, AirState air)
    {
        point.ReadFlowing(Meter.Differential);
        var upstream = new Upstream(point.Absolute(_pressure, air.Pressure), air.GasConstant, point.ReadIfPresent(_temperature)
            ?? air.Temperature);
        return Meter.Solve(point, _throat, upstream).MassFlow;
    }
}

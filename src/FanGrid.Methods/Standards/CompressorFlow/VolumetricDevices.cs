using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A tank of known volume that takes the delivery for a measured time. One filling is a whole measurement.</summary>
internal abstract class TankDevice(Section section, CompressorInputs inputs, CompressorGas gas) : CompressorDevice(inputs, gas)
{
    private static readonly InstrumentLimit VolumeLimit = new("GB/T 15487 A1.3", 0, 0.2, Phrase.Verbatim("0.2 %"));

    public override int MinReadings => 1;

    public override bool ReadsSteadily => false;

    public override string DurationClause => "GB/T 15487 A1.2";

    protected double Volume { get; } = section["volume"].Number() ?? 1;

    protected Real Rate(PointContext point, Real gained, Channel suspect)
    {
        if (point.Note("Δm", "gas gained by the tank", Clause, Dimension.Mass, gained).Value <= 0)
        {
            point.Reject(suspect, Phrase.Of("compressor.tank_not_filled"),
                Clause);
        }

        VolumeLimit.Check(point, Inputs.TankVolume, Volume, Volume);
        return gained / point.Read(Inputs.Duration);
    }
}

/// <summary>GB/T 15487, Annex A.</summary>
internal sealed class TankFilling(Section section, CompressorInputs inputs, CompressorGas gas) : TankDevice(section, inputs, gas)
{
    private static readonly Finding PerfectGas = Assumption.Note("GB/T 15487 A3.2", Phrase.Of("compressor.perfect_gas"));

    private readonly double? _endCompressibility = section["end_compressibility"].Number();

    public override IEnumerable<Finding> RigFindings => _endCompressibility is null ? [PerfectGas] : [];

    public override string Clause => "GB/T 15487 A3";

    public override Station Station => new(
        StationKind.Tank, "tank-filling", $"{Volume:G5} m³", Inputs.Duration, Inputs.StartPressure, Inputs.StartTemperature,
        Inputs.EndPressure, Inputs.EndTemperature);

    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity)
    {
        var start = Density(point, Inputs.StartPressure, Inputs.StartTemperature, barometer);
        var end = Density(point, Inputs.EndPressure, Inputs.EndTemperature, barometer) / (_endCompressibility ?? 1);
        return Rate(point, point.WithError(Inputs.TankVolume, Volume) * (end - start), Inputs.EndPressure);
    }
}

/// <summary>GB/T 15487, Annex B. The tare is that of the evacuated tank, so the gas that it starts with is taken off too.</summary>
internal sealed class Weighing(Section section, CompressorInputs inputs, CompressorGas gas) : TankDevice(section, inputs, gas)
{
    public override string Clause => "GB/T 15487 B3";

    public override Station Station => new(
        StationKind.Tank, "weighing", $"{Volume:G5} m³", Inputs.Duration, Inputs.StartPressure, Inputs.StartTemperature, Inputs.GrossMass,
        Inputs.TareMass);

    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity)
    {
        var start = point.WithError(Inputs.TankVolume, Volume) * Density(point, Inputs.StartPressure, Inputs.StartTemperature, barometer);
        return Rate(point, point.Read(Inputs.GrossMass) - point.Read(Inputs.TareMass) - start, Inputs.GrossMass);
    }
}

/// <summary>GB/T 15487, Annex C: the compressor draws from a gas holder, whose bell sinks. A reading is one run.</summary>
internal sealed class GasHolder(Section section, CompressorInputs inputs, CompressorGas gas) : CompressorDevice(inputs, gas)
{
    private readonly double _area = section["area"].Number() ?? 1;

    public override string Clause => "GB/T 15487 Annex C";

    public override int MinReadings => 3;

    public override string DurationClause => "GB/T 15487 C8.2";

    public override bool ReadsSteadily => false;

    public override Station Station => new(
        StationKind.Tank, "gas-holder", $"{_area:G5} m²", Inputs.Duration, Inputs.Drop, Inputs.Pressure, Inputs.Temperature,
        Inputs.SystemLeakage, Inputs.GlandLeakage);

    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity)
    {
        var drawn = Density(point, Inputs.Pressure, Inputs.Temperature, barometer)
            * point.WithError(Inputs.HolderArea, _area) * point.Read(Inputs.Drop) / point.Read(Inputs.Duration);
        var flow = drawn - suctionDensity * (Leakage(point, Inputs.SystemLeakage) + Leakage(point, Inputs.GlandLeakage));
        if (flow.Value <= 0)
        {
            point.Reject(Inputs.Drop, Phrase.Of("compressor.leakage_exceeds_flow"), Clause);
        }

        return flow;
    }

    private static Real Leakage(PointContext point, Channel channel)
    {
        if (!point.Has(channel))
        {
            point.Tell(Assumption.Note("GB/T 15487 C9", Phrase.Of("compressor.no_leakage", channel.Name)));
        }

        return point.ReadIfPresent(channel) ?? 0;
    }
}

/// <summary>GB/T 15487, Annex D.</summary>
internal sealed class VolumeMeter(CompressorInputs inputs, CompressorGas gas) : CompressorDevice(inputs, gas)
{
    public override string Clause => "GB/T 15487 Annex D";

    public override string DurationClause => "GB/T 15487 D4";

    public override Station Station => new(StationKind.Meter, "volume-meter", "", Inputs.Flow, Inputs.Pressure, Inputs.Temperature);

    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity) =>
        Density(point, Inputs.Pressure, Inputs.Temperature, barometer) * point.Read(Inputs.Flow);
}

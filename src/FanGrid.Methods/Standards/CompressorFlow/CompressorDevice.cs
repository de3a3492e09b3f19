using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A way to find a compressor's mass flow: one of the seven of GB/T 15487, or an air box.</summary>
internal abstract class CompressorDevice(CompressorInputs inputs, CompressorGas gas)
{
    public abstract string Clause { get; }

    public abstract Station Station { get; }

    /// <summary>The readings that a point should have (6.1), or its runs.</summary>
    public virtual int MinReadings => 5;

    /// <summary>False where a reading is a whole filling or emptying.</summary>
    public virtual bool ReadsSteadily => true;

    /// <summary>The clause that asks for runs of five minutes, or null.</summary>
    public virtual string? DurationClause => null;

    public virtual bool IsOutsideStandard => false;

    public virtual IEnumerable<Finding> RigFindings => [];

    protected CompressorInputs Inputs => inputs;

    protected CompressorGas Gas => gas;

    public static CompressorDevice Read(Section section, CompressorInputs inputs, CompressorGas gas)
    {
        var type = section["type"].Keyword();
        if (type is null)
        {
            section.Abandon();
        }

        return type switch
        {
            "isa1932" => new Isa1932Nozzle(section, inputs, gas),
            "asme-nozzle" => new AsmeNozzle(section, inputs, gas),
            "critical-venturi" => new CriticalVenturi(section, inputs, gas),
            "tank-filling" => new TankFilling(section, inputs, gas),
            "weighing" => new Weighing(section, inputs, gas),
            "gas-holder" => new GasHolder(section, inputs, gas),
            "orifice" => new AirBoxOrifice(section, inputs, gas),
            _ => new VolumeMeter(inputs, gas),
        };
    }

    public abstract Real MassFlow(PointContext point, Real barometer, Real suctionDensity);

    /// <summary>Which nozzle to fit for this mass flow, given a point like the one expected; null for a device without one.</summary>
    public virtual Phrase? ChooseNozzle(PointContext point, double massFlow, double barometer) => null;

    /// <summary>The density of the gas from a gauge pressure and a temperature.</summary>
    protected Real Density(PointContext point, Channel pressure, Channel temperature, Real barometer) =>
        gas.Density(point.Absolute(pressure, barometer), point.Read(temperature));
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The gas that a compressor delivers.</summary>
internal sealed record CompressorGas(double GasConstant, double Kappa, double? Viscosity)
{
    public const double AirGasConstant = 287.1;

    /// <summary>Humid air, up to saturation on a hot day, counts as air.</summary>
    public bool IsAir => GasConstant is >= 286 and <= 295 && Kappa == IdealGas.KappaOfAir;

    public static CompressorGas Read(Section gas) => new(
        gas["gas_constant"].Number() ?? AirGasConstant,
        gas["kappa"].NumberOrDefault(),
        gas["viscosity"].Number());

    /// <summary>The density of free air, or of this gas in its place: at the barometer's pressure and 20 °C.</summary>
    public double FreeDensity(double barometer) => Density(barometer, IdealGas.ZeroCelsius + 20).Value;

    public Real Density(Real pressure, Real temperature) => IdealGas.Density(pressure, GasConstant, temperature);
}

/// <summary>Every input of GB/T 15487, with our default uncertainties. Each device uses some of them.</summary>
internal sealed class CompressorInputs(InputCatalogue inputs)
{
    private const double PressurePercent = 0.4, ThermometerKelvin = 0.5;

    public Channel SuctionTemperature { get; } = inputs.Temperature("suction_temperature", ThermometerKelvin);

    public Channel SuctionPressure { get; } = inputs.Gauge("suction_pressure", PressurePercent);

    public Channel Speed { get; } = inputs.Channel("speed", Dimension.RotationalSpeed, Bounds.Positive, Term.Percent(0.5));

    public Channel Differential { get; } = inputs.Gauge("meter_dp", PressurePercent);

    public Channel Pressure { get; } = inputs.Gauge("meter_pressure", PressurePercent);

    public Channel Temperature { get; } = inputs.Temperature("meter_temperature", ThermometerKelvin);

    public Channel Flow { get; } = inputs.Channel("meter_flow", Dimension.VolumeFlow, Bounds.Positive, Term.Percent(1));

    public Channel Duration { get; } = inputs.Channel("duration", Dimension.Time, Bounds.Positive, new Term(TermKind.Amount, 0.5, "0.5 s"));

    public Channel StartPressure { get; } = inputs.Gauge("start_pressure", PressurePercent);

    public Channel StartTemperature { get; } = inputs.Temperature("start_temperature", ThermometerKelvin);

    public Channel EndPressure { get; } = inputs.Gauge("end_pressure", PressurePercent);

    public Channel EndTemperature { get; } = inputs.Temperature("end_temperature", ThermometerKelvin);

    public Channel GrossMass { get; } = inputs.Channel("gross_mass", Dimension.Mass, Bounds.Positive, Term.Percent(0.2));

    public Channel TareMass { get; } = inputs.Channel("tare_mass", Dimension.Mass, Bounds.NotNegative, Term.Percent(0.2));

    public Channel Drop { get; } = inputs.Channel("drop", Dimension.Length, Bounds.Positive, new Term(TermKind.Amount, 0.002, "2 mm"));

    public Channel SystemLeakage { get; } = inputs.Channel("system_leakage", Dimension.VolumeFlow, Bounds.NotNegative, Term.Percent(10));

    public Channel GlandLeakage { get; } = inputs.Channel("gland_leakage", Dimension.VolumeFlow, Bounds.NotNegative, Term.Percent(10));

    public Channel DischargePressure { get; } = inputs.Gauge("discharge_pressure", PressurePercent);

    public Channel CoolingWaterFlow { get; } = inputs.Channel("cooling_water_flow", Dimension.VolumeFlow, Bounds.NotNegative,
        Term.Percent(1));

    public Channel CoolingWaterTemperature { get; } = inputs.Temperature("cooling_water_temperature", ThermometerKelvin);

    /// <summary>What the valve and pulsation add to a coefficient that the rig calls exact.</summary>
    public Input Installation { get; } = inputs.Coefficient("meter_installation");

    public MeterInputs Meter { get; } = MeterInputs.Declare(inputs, "meter_", "");

    public Input TankVolume { get; } = inputs.Parameter("tank_volume", Dimension.Volume, 0.2);

    public Input HolderArea { get; } = inputs.Parameter("holder_area", Dimension.Area, 0.5);
}

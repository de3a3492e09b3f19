using FanGrid.Metrology;
using static FanGrid.Methods.Forms;

namespace FanGrid.Methods;

/// <summary>The keys of a flow test to GB/T 15487.</summary>
internal static class CompressorKeys
{
    private static readonly string[] Nozzles = ["isa1932", "asme-nozzle", "critical-venturi", "orifice"];
    private static readonly KeyCondition IsNozzle = new("type", Nozzles);

    private static readonly SettingKey[] Specified =
    [
        new("compressor_keys.specified.speed", Positive(Dimension.RotationalSpeed)),
        new("compressor_keys.specified.suction_pressure", AtLeast(Dimension.Pressure, "1 kPa")),
        new("compressor_keys.specified.suction_temperature", Temperature),
        new("compressor_keys.specified.cooling_water_flow", Positive(Dimension.VolumeFlow)),
        new("compressor_keys.specified.cooling_water_temperature", Temperature),
    ];

    private static readonly SettingKey[] Compressor =
    [
        .. SharedKeys.Item,
        new("compressor_keys.rated_flow", Positive(Dimension.VolumeFlow)),
        new("compressor_keys.discharge_pressure", Positive(Dimension.Pressure)),
        new("compressor_keys.specified", Map(Specified)),
        new("compressor_keys.pulse_frequency", Positive(Dimension.RotationalSpeed)),
        new("compressor_keys.intermittence", Ratio(0, 1)),
        new("compressor_keys.flow_ratio", Ratio(2, 10)),
    ];

    private static readonly SettingKey[] Gas =
    [
        new("compressor_keys.gas.gas_constant", Positive(Dimension.SpecificHeat)),
        new("compressor_keys.gas.kappa", Ratio(1.01, 1.7)) { Default = "1.4" },
        new("compressor_keys.gas.viscosity", Positive(Dimension.Viscosity)),
    ];

    private static readonly SettingKey[] Device =
    [
        new("compressor_keys.device.type", Choice([.. Nozzles, "tank-filling", "weighing", "gas-holder", "volume-meter"]))
        {
            IsRequired = true,
        },
        .. new[] { SharedKeys.Throat, SharedKeys.Pipe, SharedKeys.Calibration }.Select(key => key with { When = IsNozzle }),
        new("compressor_keys.device.expansion", Between(Dimension.ThermalExpansion, "0 1/K", "0.0003 1/K")) { When = IsNozzle },
        new("compressor_keys.device.measured_at", Temperature) { Default = "20 degC", When = IsNozzle },
        new("compressor_keys.device.pulsation", Percent(0, 1)) { When = IsNozzle },
        new("compressor_keys.device.off_centre", Flag) { When = IsNozzle },
        new("compressor_keys.device.coefficient", Ratio(0.8, 1.05)) { When = new("type", "asme-nozzle") },
        new("compressor_keys.orifice.coefficient", Ratio(0.3, 1.05)) { When = new("type", "orifice") },
        new("compressor_keys.device.line", Choice(AsmeCoefficients.Lines)) { When = new("type", "asme-nozzle") },
        new("compressor_keys.device.volume", Positive(Dimension.Volume))
        {
            IsRequired = true,
            When = new("type", "tank-filling", "weighing"),
        },
        new("compressor_keys.device.end_compressibility", Ratio(0.1, 3)) { When = new("type", "tank-filling") },
        new("compressor_keys.device.area", Positive(Dimension.Area)) { IsRequired = true, When = new("type", "gas-holder") },
    ];

    public static SettingKey[] Campaign { get; } =
    [
        new("compressor_keys.compressor", Map(Compressor)),
        new("compressor_keys.gas", Map(Gas)),
    ];

    public static SettingKey[] Rig { get; } =
    [
        new("compressor_keys.flowmeter", Map(Device)) { IsRequired = true },
    ];
}

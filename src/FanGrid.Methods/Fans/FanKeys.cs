using FanGrid.Metrology;
using static FanGrid.Methods.Forms;

namespace FanGrid.Methods;

/// <summary>The keys that describe a fan. Every method for fans has them.</summary>
internal static class FanKeys
{
    private static readonly SettingKey[] EnergyMeter =
    [
        new("fan_keys.energy_meter.revolutions", Positive(Dimension.Ratio)) { IsRequired = true },
        new("fan_keys.energy_meter.revolutions_per_kwh", Positive(Dimension.Ratio)) { IsRequired = true },
    ];

    private static readonly SettingKey[] Motor =
    [
        new("fan_keys.motor.efficiency", Either(Efficiency, Pairs(NotNegative(Dimension.Power), Efficiency))),
        new("fan_keys.motor.in_airstream", Flag),
        new("fan_keys.motor.phases", Choice("1", "3", "dc")),
        new("fan_keys.motor.voltage_ratio", Positive(Dimension.Ratio) with { MayBeQuotient = true }),
        new("fan_keys.motor.current_ratio", Positive(Dimension.Ratio) with { MayBeQuotient = true }),
        new("fan_keys.motor.energy_meter", Map(EnergyMeter)),
    ];

    public static SettingKey[] Parts { get; } =
    [
        .. SharedKeys.Item,
        new("fan_keys.impeller_diameter", Length),
        new("fan_keys.inlet", Map(SharedKeys.Shape)),
        new("fan_keys.outlet", Map(SharedKeys.Shape)),
        new("fan_keys.motor", Map(Motor)),
        new("fan_keys.drive_efficiency", Efficiency),
        new("fan_keys.bearing_loss", NotNegative(Dimension.Power)),
    ];

    public static SettingKey Fan { get; } =
        new("fan_keys.fan", Map(Parts));

    public static SettingKey Category { get; } =
        new("fan_keys.category", Choice("A", "B", "C", "D"));
}

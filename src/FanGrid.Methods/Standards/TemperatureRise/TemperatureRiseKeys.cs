using FanGrid.Metrology;
using static FanGrid.Methods.Forms;

namespace FanGrid.Methods;

/// <summary>The keys of the temperature-rise method.</summary>
internal static class TemperatureRiseKeys
{
    private static readonly SettingKey[] Casing =
    [
        new("rise_keys.casing.area", Positive(Dimension.Area)) { IsRequired = true },
        new("rise_keys.casing.heat_transfer", NotNegative(Dimension.HeatTransfer)) { IsRequired = true },
    ];

    private static readonly SettingKey[] Fan =
    [
        .. FanKeys.Parts,
        new("rise_keys.casing", Map(Casing)),
    ];

    public static SettingKey[] Campaign { get; } = [FanKeys.Fan with { Form = Map(Fan), IsRequired = true }, .. CurveKeys.Campaign];

    public static SettingKey[] Rig { get; } =
    [
        FanKeys.Category,
        new("rise_keys.gas", Choice("air", "flue-gas")),
        new("rise_keys.analysis", Choice("wet", "dry")),
        new("rise_keys.probe", Choice("static", "stagnation")),
        new("rise_keys.recovery_factor", Ratio(0, 1)),
        new("rise_keys.inlet_loss", Ratio(0, 10)),
        new("rise_keys.outlet_loss", Ratio(0, 10)),
    ];
}

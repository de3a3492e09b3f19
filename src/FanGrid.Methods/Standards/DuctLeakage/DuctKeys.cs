using static FanGrid.Methods.Forms;

namespace FanGrid.Methods;

/// <summary>The keys of a leakage test to GB/T 15335.</summary>
internal static class DuctKeys
{
    private static readonly ValueForm Meters = Named(Map([SharedKeys.Throat, SharedKeys.Pipe, SharedKeys.Calibration]));

    private static readonly SettingKey[] Duct =
    [
        .. SharedKeys.Item,
        .. SharedKeys.Shape,
        new("duct_keys.length", Length) { IsRequired = true },
        new("duct_keys.section_spacing", Length),
        new("duct_keys.section_a", Map(SharedKeys.Shape)),
        new("duct_keys.section_b", Map(SharedKeys.Shape)),
    ];

    public static SettingKey[] Campaign { get; } =
    [
        new("duct_keys.duct", Map(Duct)) { IsRequired = true },
    ];

    public static SettingKey[] Rig { get; } =
    [
        new("duct_keys.pressure", Choice("positive", "negative")) { IsRequired = true },
        new("duct_keys.upstream", Meters),
        new("duct_keys.downstream", Meters),
    ];
}

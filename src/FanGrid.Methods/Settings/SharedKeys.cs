using FanGrid.Metrology;
using static FanGrid.Methods.Forms;

namespace FanGrid.Methods;

/// <summary>Keys that several standards use in the same way.</summary>
internal static class SharedKeys
{
    public static SettingKey[] Shape { get; } =
    [
        new("shared_keys.shape.diameter", Length),
        new("shared_keys.shape.width", Length),
        new("shared_keys.shape.height", Length),
        new("shared_keys.shape.area", Positive(Dimension.Area)),
    ];

    public static SettingKey[] Item { get; } =
    [
        new("shared_keys.item.model", Text),
        new("shared_keys.item.serial", Text),
    ];

    private static readonly SettingKey[] CalibrationKeys =
    [
        new("shared_keys.calibration.alpha", Either(Ratio(0.1, 2), Pairs(Positive(Dimension.Ratio), Ratio(0.1, 2)))) { IsRequired = true },
        new("shared_keys.calibration.uncertainty", Percent(0, 10)) { IsRequired = true },
    ];

    public static SettingKey Calibration { get; } =
        new("shared_keys.calibration", Map(CalibrationKeys));

    public static SettingKey Throat { get; } =
        new("shared_keys.throat", Length);

    public static SettingKey Pipe { get; } =
        new("shared_keys.pipe", Length);

    public static SettingKey BarometerHeight { get; } =
        new("shared_keys.barometer_height", Between(Dimension.Length, "-500 m", "500 m"));
}

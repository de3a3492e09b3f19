using FanGrid.Metrology;
using static FanGrid.Methods.Forms;

namespace FanGrid.Methods;

/// <summary>The keys that say how the files of readings are read.</summary>
internal static class ReadingsKeys
{
    private static readonly SettingKey[] Window =
    [
        new("readings_keys.window.point", Text),
        new("readings_keys.window.from", Text) { IsRequired = true },
        new("readings_keys.window.to", Text) { IsRequired = true },
    ];

    public static SettingKey[] Readings { get; } =
    [
        new("readings_keys.file", ListOf(Text)) { IsRequired = true },
        new("readings_keys.sheet", Text),
        new("readings_keys.encoding", Text),
        new("readings_keys.decimal", Choice("point", "comma", ".", ",")),
        new("readings_keys.separator", Choice("comma", "semicolon", "tab", "space", ",", ";")),
        new("readings_keys.header", Choice("none")),
        new("readings_keys.points", Either(Choice("rows", "one", "steady"), ListOf(Map(Window)))),
        new("readings_keys.interval", Between(Dimension.Time, "0.000001 s", "24 h")),
        new("readings_keys.tables", Choice("curves", "points")),
        new("readings_keys.matrix", Text),
        new("readings_keys.bad_cells", Choice("reject", "skip")) { Default = "reject" },
    ];

    public static SettingKey[] Column { get; } =
    [
        new("readings_keys.column.channel", ListOf(Text)) { IsRequired = true },
        new("readings_keys.column.scale", Pairs(OfItsChannel, OfItsChannel)),
        new("readings_keys.column.zero", OfItsChannel),
        new("readings_keys.column.factor", OfItsChannel),
        new("readings_keys.column.absolute", Flag),
    ];
}

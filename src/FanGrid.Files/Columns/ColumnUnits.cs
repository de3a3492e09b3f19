namespace FanGrid.Files;

/// <summary>The unit of a column, which may say more than the unit: brackets, or whether a pressure is gauge or absolute.</summary>
internal static class ColumnUnits
{
    private static readonly string[] GaugeEndings = ["gauge", "表压", "g", "ü", "d"];
    private static readonly string[] AbsoluteEndings = ["abs", "绝压", "a"];

    /// <summary>The text of a cell in a row of units. A dash or a slash there means that the row has none.</summary>
    public static string Bare(string cell) => TypedText.Plain(cell).Trim() switch
    {
        ['[', .. var inside, ']'] => Bare(inside.Length < 40 ? inside : ""),
        ['(', .. var inside, ')'] when !inside.Contains(')') => inside.Trim(),
        "-" or "/" or "—" => "",
        var text => text,
    };

    /// <summary>The unit, or null. An absolute pressure never fits a gauge channel, nor a gauge pressure the barometer.</summary>
    public static Unit? Find(string text, Channel channel)
    {
        if (UnitTable.TryFind(text, channel.Dimension, out var unit) || channel.Dimension != Dimension.Pressure)
        {
            return unit;
        }

        var bare = text.TrimEnd(')', '.');
        var ending = Array.Find(channel.IsGauge ? GaugeEndings : AbsoluteEndings, word =>
            bare.EndsWith(word, StringComparison.OrdinalIgnoreCase));
        return ending is not null && UnitTable.TryFind(bare[..^ending.Length], channel.Dimension, out unit) ? unit : null;
    }

    public static bool IsAbsolute(string text) => Find(text, new Channel("", Dimension.Pressure, Bounds.Positive)) is not null;
}

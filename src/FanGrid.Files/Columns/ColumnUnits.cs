using System.Text.RegularExpressions;

namespace FanGrid.Files;

/// <summary>The unit of a column, which may say more than the unit: brackets, or whether a pressure is gauge or absolute.</summary>
internal static partial class ColumnUnits
{
    private static readonly string[] GaugeEndings = ["gauge", "表压", "g", "ü", "d"];
    private static readonly string[] AbsoluteEndings = ["absolute", "absolut", "abs", "绝压", "绝对", "a"];

    /// <summary>The text of a cell in a row of units. A dash or a slash there means that the row has none.</summary>
    public static string Bare(string cell) => TypedText.Plain(cell).Trim() switch
    {
        ['[', .. var inside, ']'] => Bare(inside.Length < 40 ? inside : ""),
        ['(', .. var inside, ')'] when !inside.Contains(')') => inside.Trim(),
        "-" or "/" or "—" => "",
        var text => text,
    };

    /// <summary>A unit that loggers write over a raw signal, and that no channel has.</summary>
    public static bool IsOnlyOfSignals(string unit) => unit.ToLowerInvariant() is "hz" or "khz" or "ohm" or "ω" or "counts" or "n";

    /// <summary>The unit, or null. A gauge pressure never fits the barometer, nor an absolute one a difference.</summary>
    public static Unit? Find(string text, Channel channel)
    {
        if (UnitTable.TryFind(text, channel.Dimension, out var unit) || channel.Dimension != Dimension.Pressure)
        {
            return unit;
        }

        return (channel.IsGauge ? Without(GaugeEndings, text) : null) ?? (channel.IsDifferential ? null : Without(AbsoluteEndings, text));
    }

    /// <summary>True for a unit such as <c>psia</c> or <c>kPa abs</c>.</summary>
    public static bool IsAbsolute(string unit) =>
        !UnitTable.TryFind(unit, Dimension.Pressure, out _) && Without(AbsoluteEndings, unit) is not null;

    /// <summary>True for a unit such as <c>psig</c>.</summary>
    public static bool IsGauge(string unit) =>
        !UnitTable.TryFind(unit, Dimension.Pressure, out _) && Without(GaugeEndings, unit) is not null;

    /// <summary>True for a header with a word such as "absolute" in it.</summary>
    public static bool SaysAbsolute(string header) => AbsoluteWord().IsMatch(header);

    public static string WithoutAbsolute(string header) =>
        AbsoluteWord().Replace(TypedText.Plain(header), word => word.Value == "绝压" ? "压力" : "").Replace("()", "").Replace("[]", "");

    /// <summary>True for a unit of any kind of quantity, as against a word that only stands in brackets.</summary>
    public static bool IsUnit(string text) =>
        text is not ("" or "1") && (IsAbsolute(text) || IsGauge(text) || DimensionsOf(text).Any());

    public static IEnumerable<Dimension> DimensionsOf(string unit) =>
        Enum.GetValues<Dimension>().Where(dimension => UnitTable.TryFind(unit, dimension, out _));

    /// <summary>A number in another unit of any kind; null if the two are of different kinds. An empty unit fits every other.</summary>
    public static double? Convert(double number, string from, string to)
    {
        if (from is "" || to is "" || TypedText.Key(from) == TypedText.Key(to))
        {
            return number;
        }

        foreach (var dimension in DimensionsOf(from))
        {
            if (UnitTable.TryFind(from, dimension, out var own) && UnitTable.TryFind(to, dimension, out var other))
            {
                return own == other ? number : other.FromSi(own.ToSi(number));
            }
        }

        return null;
    }

    private static Unit? Without(string[] endings, string text)
    {
        var bare = text.TrimEnd(')', '.');
        var ending = Array.Find(endings, word => bare.EndsWith(word, StringComparison.OrdinalIgnoreCase));
        return ending is not null && UnitTable.TryFind(bare[..^ending.Length].TrimEnd(' ', ','), Dimension.Pressure, out var unit)
            ? unit
            : null;
    }

    [GeneratedRegex(@"(?i:absolu(?:te?|to|ta|e)?)(?![a-z])|(?<![A-Za-z])[Pp]?(?:abs|ABS)(?![A-Za-z])\.?|Abs(?![a-z])\.?|绝对|绝压")]
    private static partial Regex AbsoluteWord();
}

namespace FanGrid.Reports;

/// <summary>The names of results, channels, settings and findings in words.</summary>
internal static class Glossary
{
    private static readonly Dictionary<string, (string English, string Chinese)> Known = Load();

    /// <summary>The words for a name, or null for one of the user's own.</summary>
    public static (string English, string Chinese)? Of(string name)
    {
        if (Known.TryGetValue(KeyOf(name), out var words))
        {
            return words;
        }

        // A step of one meter: "nozzles: expansibility".
        if (name.Split(": ") is [var owner, var step] && Known.TryGetValue(KeyOf(step), out words))
        {
            (string English, string Chinese) meter = Known.GetValueOrDefault(KeyOf(owner), (owner, owner));
            return ($"{meter.English}: {Lowered(words.English)}", $"{meter.Chinese}：{words.Chinese}");
        }

        if (name.EndsWith("_deviation", StringComparison.Ordinal) && Known.TryGetValue(name[..^"_deviation".Length], out words))
        {
            return ($"{words.English} deviation", $"{words.Chinese}偏差");
        }

        // A duct's meters have names of the user's: U1_dp.
        var cut = name.LastIndexOf('_');
        return cut > 0 && name[(cut + 1)..] is "dp" or "pressure" or "temperature" or "alpha" or "epsilon" or "throat" or "pipe"
            && (Known.TryGetValue($"meter{name[cut..]}", out words) || Known.TryGetValue(name[(cut + 1)..], out words))
            ? ($"{name[..cut]} {Lowered(words.English.Replace("Meter ", ""))}", $"{name[..cut]} {words.Chinese.Replace("流量计", "")}")
            : null;
    }

    public static string InSentence(string name, Language words) => Of(name) is null ? name : Lowered(words.Name(name));

    /// <summary>The cells of the tables of words <c>prefix*.txt</c> that are compiled into this assembly.</summary>
    public static IEnumerable<string[]> Rows(string prefix) => Resources.TextsStartingWith(prefix)
        .SelectMany(text => text.Split('\n'))
        .Where(line => line.Contains('|') && !line.StartsWith('#'))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries));

    private static string Lowered(string text) =>
        text is [<= 'Z' and var first, >= 'a' and <= 'z', ..] && !text.StartsWith("Reynolds", StringComparison.Ordinal)
            ? $"{char.ToLowerInvariant(first)}{text[1..]}"
            : text;

    private static string KeyOf(string name) => name.ToLowerInvariant().Replace('-', '_').Replace(' ', '_');

    private static Dictionary<string, (string, string)> Load() => Rows("glossary").DistinctBy(row => KeyOf(row[0])).ToDictionary(
        row => KeyOf(row[0]),
        row => (row.ElementAtOrDefault(2) ?? $"{char.ToUpperInvariant(row[0][0])}{row[0][1..].Replace('_', ' ')}", row[1]));
}

using System.Globalization;
using System.Text;

namespace FanGrid.Reports;

/// <summary>
/// Puts the findings that release 1.0 stored into Chinese, sentence by sentence, from the patterns in messages.txt. They have
/// only their English. A sentence with no pattern stays English and is never dropped. New findings have keys and never come here.
/// </summary>
internal static class ChineseMessages
{
    private const string Hole = "{}";
    private const int DeepestNesting = 4;

    /// <summary>Places first, since a cause would take one for its own subject; then those with the most fixed text.</summary>
    private static readonly (string[] Fixed, string Chinese)[] Patterns =
    [
        .. Resources.Text("messages.txt").Split('\n')
            .Where(line => line.Contains('|') && !line.StartsWith('#'))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Select(row => (Fixed: row[0].Split(Hole), Chinese: row[1]))
            .OrderByDescending(pattern => pattern.Fixed is [.., [.., ':', ' '], ""])
            .ThenByDescending(pattern => pattern.Fixed.Sum(text => text.Length)),
    ];

    public static string Of(string message)
    {
        var chinese = new StringBuilder();
        foreach (var sentence in (message.EndsWith('.') ? message[..^1] : message).Split(". "))
        {
            chinese.Append(Translate(sentence, depth: 0) is { } translated ? $"{translated}。" : $"{sentence}. ");
        }

        return chinese.ToString().TrimEnd();
    }

    private static string? Translate(string text, int depth)
    {
        foreach (var (parts, chinese) in depth < DeepestNesting ? Patterns : [])
        {
            if (Holes(text, parts) is { } holes)
            {
                // What stands in quotes is the user's own text, or a key to be typed.
                return string.Format(
                    CultureInfo.InvariantCulture,
                    chinese, [.. holes.Select((hole, i) => parts[i].EndsWith('\'') ? hole : Translate(hole, depth + 1) ?? hole)]);
            }
        }

        return null;
    }

    /// <summary>The text between the fixed parts, or null if it does not have them all in order.</summary>
    private static List<string>? Holes(string text, string[] parts)
    {
        if (!text.StartsWith(parts[0], StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var holes = new List<string>();
        var at = parts[0].Length;
        for (var i = 1; i < parts.Length; i++)
        {
            var start = i == parts.Length - 1
                ? text.EndsWith(parts[i], StringComparison.Ordinal) ? text.Length - parts[i].Length : -1
                : text.IndexOf(parts[i], at, StringComparison.Ordinal);
            if (start < at)
            {
                return null;
            }

            holes.Add(text[at..start]);
            at = start + parts[i].Length;
        }

        return at == text.Length ? holes : null;
    }
}

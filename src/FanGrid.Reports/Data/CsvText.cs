using System.Buffers;
using System.Globalization;

namespace FanGrid.Reports;

/// <summary>Writes a user's text as one CSV cell that a spreadsheet will not run as a formula.</summary>
internal static class CsvText
{
    /// <summary>In much of Europe a spreadsheet splits at semicolons.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    public static string Cell(string text)
    {
        // A label such as -5 is a number to a spreadsheet, and harmless.
        var looksLikeFormula = text is ['\t' or '\r', ..]
            || (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
                && !double.TryParse(
                    text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _));
        var cell = looksLikeFormula ? $"'{text}" : text;
        return cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }

    public static string Line(IEnumerable<string> texts) => $"{string.Join(',', texts.Select(Cell))}\n";

    /// <summary>
    /// Excel reads a CSV file as UTF-8 only with a byte-order mark, which other programs take for text. Chinese needs it.
    /// </summary>
    public static string Start(Language language) => language == Language.Chinese ? "\uFEFF" : "";
}

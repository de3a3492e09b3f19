using System.Globalization;
using System.Text.RegularExpressions;

namespace FanGrid.Files;

/// <summary>One of several columns under one name.</summary>
/// <param name="Column">Its place in the table.</param>
/// <param name="NameColumn">The column that has the name.</param>
/// <param name="Number">Its number under that name, from 1.</param>
/// <param name="IsRepeat">Its word says that it is a repeat, not a position.</param>
internal sealed record SubHeading(int Column, int NameColumn, int Number, bool IsRepeat)
{
    public Heading Under(string header, string unitBelow, HeaderMatcher matcher)
    {
        var (name, unit) = HeaderMatcher.Split(header);
        var match = matcher.Match(header, unitBelow)?.Each(target => target with { Position = Number, IsRepeat = IsRepeat });
        return new Heading(Column, unit is "" ? $"{name} {Number}" : $"{name} {Number} [{unit}]", match, unitBelow);
    }
}

/// <summary>Reads a row that numbers the columns under one name: "1, 2, 3", "Tap 1, Tap 2" or "Run 1, Run 2".</summary>
internal static partial class SubHeadings
{
    private const string ChineseDigits = "一二三四五六七八九十";
    private const int LongestWord = 24;

    /// <summary>Adds the numbered columns of the row to <paramref name="places"/>, and says whether it has any.</summary>
    public static bool Take(string[] names, string[] units, Row row, HeaderMatcher matcher, Dictionary<int, SubHeading> places)
    {
        var found = new List<SubHeading>();
        for (var first = 0; first + 1 < row.Width; first++)
        {
            if (!IsUnderSameName(names, first, first + 1) || NumberIn(row.Text(first)) is not (1, var word)
                || matcher.Match(names[first], units[first]) is not { IsMeasured: true })
            {
                continue;
            }

            var isRepeat = RepeatWord().IsMatch(word);
            for (var column = first; column < row.Width && (column == first || IsUnderSameName(names, first, column))
                && NumberIn(row.Text(column)) == (column - first + 1, word); column++)
            {
                found.Add(new SubHeading(column, first, column - first + 1, isRepeat));
            }
        }

        var taken = found.Select(place => place.Column).ToHashSet();
        if (found.Count < 2 || Enumerable.Range(0, row.Width).Any(column => !taken.Contains(column) && CellNumber.IsNumber(row, column)))
        {
            return false;
        }

        found.ForEach(place => places[place.Column] = place);
        return true;
    }

    /// <summary>A merged name is saved once, or in each of its cells.</summary>
    private static bool IsUnderSameName(string[] names, int first, int column) => names[column] is "" || names[column] == names[first];

    /// <summary>The number in a cell such as "2", "Run 2", "2nd", "第二次" or "B", and what is left without it.</summary>
    private static (int Number, string Word)? NumberIn(string cell)
    {
        var text = cell.Length > LongestWord ? "" : TypedText.Plain(cell).ToLowerInvariant();
        if (Numbered().Match(text) is { Success: true } numbered)
        {
            var after = numbered.Groups[3].Value is "st" or "nd" or "rd" or "th" ? "th" : numbered.Groups[3].Value;
            return (int.Parse(numbered.Groups[2].ValueSpan, CultureInfo.InvariantCulture), $"{numbered.Groups[1].Value} {after}");
        }

        if (Array.FindIndex(text.ToCharArray(), ChineseDigits.Contains) is >= 0 and var digit)
        {
            return (ChineseDigits.IndexOf(text[digit]) + 1, text.Remove(digit, 1));
        }

        return text is [>= 'a' and <= 'z'] ? (text[0] - 'a' + 1, "letter") : null;
    }

    [GeneratedRegex(@"^([^0-9]*)([0-9]{1,4})((?:st|nd|rd|th)(?![a-z])|[^0-9]*)[^0-9]*$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"次|遍| th$|(?<![a-z])(run|reading|read|trial|try|test|repeat|rep|r|"
        + "sample|measurement|meas|obs|messung|versuch|lauf|essai)(?![a-z])")]
    private static partial Regex RepeatWord();
}

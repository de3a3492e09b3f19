namespace FanGrid.Files;

/// <summary>The header of a table, found below any title rows, with the rows of units or probe numbers that belong to it.</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="Rows">The header's own rows.</param>
/// <param name="Above">The rows above it.</param>
/// <param name="Below">The first rows below it.</param>
internal sealed record TableHead(
    IReadOnlyList<Heading> Headings, IReadOnlyList<Row> Rows, IReadOnlyList<Row> Above, IReadOnlyList<Row> Below)
{
    public long LastRow => Rows.Max(row => row.Number);

    public int ChannelCount => Headings.Count(heading => heading.Match is { IsMeasured: true });

    /// <summary>The head that names the most channels, or null if no row names one.</summary>
    public static TableHead? Find(List<Row> preview, HeaderMatcher matcher)
    {
        TableHead? best = null;
        for (var index = 0; index < Math.Min(preview.Count, Limits.RowsAboveHeader); index++)
        {
            if (IsMostlyText(preview[index]) && preview[index].Texts().Any(text => matcher.Meanings(text).Any())
                && At(preview, index, matcher) is var head && head.ChannelCount > (best?.ChannelCount ?? 0))
            {
                best = head;
            }
        }

        return best;
    }

    /// <summary>A line of a title block such as "speed, 1450, torque, 25" is no header, however many channels it names.</summary>
    private static bool IsMostlyText(Row row)
    {
        int numbers = 0, texts = 0;
        for (var column = 0; column < row.Width; column++)
        {
            _ = row[column].IsEmpty ? 0 : CellNumber.IsQuantity(row, column) ? numbers++ : texts++;
        }

        return texts > 2 * numbers;
    }

    private static TableHead At(List<Row> preview, int index, HeaderMatcher matcher)
    {
        var header = preview[index];
        var width = preview.Skip(index).Max(row => row.Width);
        var texts = Enumerable.Range(0, width).Select(header.Text).ToArray();
        var units = texts.Select(_ => "").ToArray();
        if (index > 0)
        {
            TakeFromRowAbove(texts, preview[index - 1], matcher);
        }

        var end = index + 1;
        while (end < Math.Min(preview.Count, index + 4)
            && (TakePositions(texts, preview[end], matcher) | TakeUnits(texts, units, preview[end], matcher)))
        {
            end++;
        }

        Heading[] headings =
            [.. texts.Select((text, column) => new Heading(column, text, matcher.Match(text, units[column]), units[column]))];
        return new TableHead(headings, preview[index..end], preview[..index], preview[end..]);
    }

    /// <summary>In a header of two rows, a name that spans both is saved in the upper one.</summary>
    private static void TakeFromRowAbove(string[] texts, Row above, HeaderMatcher matcher)
    {
        for (var column = 0; column < texts.Length && IsMostlyText(above); column++)
        {
            if (texts[column] is "" && matcher.Match(above.Text(column)) is not null)
            {
                texts[column] = above.Text(column);
            }
        }
    }

    /// <summary>One name over several columns that the next row numbers 1, 2, 3 is a grid.</summary>
    private static bool TakePositions(string[] texts, Row row, HeaderMatcher matcher)
    {
        var numbered = new Dictionary<int, string>();
        for (var first = 0; first + 1 < row.Width; first++)
        {
            if (row[first].SequenceEqual("1"u8) && texts[first + 1] is "" && matcher.Match(texts[first]) is { IsMeasured: true })
            {
                var (name, unit) = HeaderMatcher.Split(texts[first]);
                for (var n = 1; first + n <= row.Width && row.Text(first + n - 1) == $"{n}" && (n == 1 || texts[first + n - 1] is ""); n++)
                {
                    numbered[first + n - 1] = unit is "" ? $"{name} {n}" : $"{name} {n} [{unit}]";
                }
            }
        }

        if (numbered.Count < 2
            || Enumerable.Range(0, row.Width).Any(column => !numbered.ContainsKey(column) && CellNumber.IsNumber(row, column)))
        {
            return false;
        }

        foreach (var (column, text) in numbered)
        {
            texts[column] = text;
        }

        return true;
    }

    /// <summary>A row with no reading in it, where some cell is a unit of its column's channel or is in brackets.</summary>
    private static bool TakeUnits(string[] texts, string[] units, Row row, HeaderMatcher matcher)
    {
        if (!IsMostlyText(row))
        {
            return false;
        }

        // A header cell that is merged with the one below it fills both.
        var cells = texts.Select((text, column) => row.Text(column) == text ? "" : ColumnUnits.Bare(row.Text(column))).ToArray();
        var hasUnit = Enumerable.Range(0, texts.Length).Any(column =>
            cells[column] is not ("" or "1")
                && matcher.Meanings(texts[column]).Any(match => match.IsMeasured && FitsOrIsBracketed(match, column)));
        for (var column = 0; hasUnit && column < texts.Length; column++)
        {
            units[column] = cells[column] is "" ? units[column] : cells[column];
        }

        return hasUnit;

        bool FitsOrIsBracketed(ColumnMatch match, int column) =>
            row[column] is [(byte)'[' or (byte)'(', ..] || ColumnUnits.Find(cells[column], match.Channel!) is not null;
    }
}

namespace FanGrid.Files;

/// <summary>The header of a table, found below any title rows, with the rows of units or probe numbers that belong to it.</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="Rows">The header's own rows.</param>
/// <param name="Above">The rows above it.</param>
/// <param name="Below">The first rows below it.</param>
internal sealed record TableHead(
    IReadOnlyList<Heading> Headings, IReadOnlyList<Row> Rows, IReadOnlyList<Row> Above, IReadOnlyList<Row> Below)
{
    /// <summary>A name, numbers or words under it, a unit, and what a logger adds, such as Avg.</summary>
    private const int MostRows = 5;

    /// <summary>The last row before the readings.</summary>
    public long LastRow => Rows.Count > 0 ? Rows.Max(row => row.Number) : Below[0].Number - 1;

    /// <summary>The cells that a row of readings should have.</summary>
    public int Cells => Rows.Count > 0 ? Rows.Max(row => row.Count) : Below.CountBy(row => row.Count).MaxBy(count => count.Value).Key;

    public int ChannelCount => Headings.Count(heading => heading.Match is { IsMeasured: true });

    /// <summary>The head that names the most channels, or null if no row names one.</summary>
    public static TableHead? Find(List<Row> preview, HeaderMatcher matcher)
    {
        // A title has cells with the same numbers as the header's, so columns by number are looked for only in the likely header.
        var numbered = matcher.Mapped.HasNumbers ? LikelyHeader(preview) : null;
        TableHead? best = null;
        for (var index = 0; index < Math.Min(preview.Count, Limits.RowsAboveHeader); index++)
        {
            var row = preview[index];
            if (IsMostlyText(row) && (row == numbered || row.Texts().Any(text => matcher.Meanings(text).Any()))
                && At(preview, index, matcher) is var head && head.ChannelCount > (best?.ChannelCount ?? 0)
                && (numbered is null || row.Number >= numbered.Number || !head.Headings.Any(heading => heading.IsByNumber)))
            {
                best = head;
            }
        }

        return best;
    }

    /// <summary>For <c>header: none</c>: the readings start at the first row with numbers in all the columns that are named.</summary>
    public static TableHead? None(List<Row> preview, HeaderMatcher matcher)
    {
        var headings = matcher.Headings([.. Enumerable.Repeat("", preview.Select(row => row.Width).DefaultIfEmpty().Max())]);
        var measured = Array.FindAll(headings, heading => heading.Match is { IsMeasured: true });
        var first = preview.FindIndex(
            row => !RowWords.IsComment(row) && 2 * measured.Count(heading => CellNumber.IsQuantity(row, heading.Index)) > measured.Length);
        return first < 0 ? null : new TableHead(headings, [], preview[..first], preview[first..]);
    }

    /// <summary>The head of a table in which no header names a channel, for a user who has yet to map them.</summary>
    public static TableHead Unknown(List<Row> preview, HeaderMatcher matcher)
    {
        var header = LikelyHeader(preview);
        var below = preview.FindAll(row => row.Number > (header?.Number ?? long.MinValue));
        var width = header?.Width ?? preview.Max(row => row.Width);
        var units = below is [var next, ..] && header is not null && next.Texts().Select(ColumnUnits.Bare).Any(ColumnUnits.IsUnit)
            ? next
            : null;
        var headings = matcher.Headings(
            [.. Enumerable.Range(0, width).Select(column => header?.Text(column) ?? "")],
            [.. Enumerable.Range(0, width).Select(column => ColumnUnits.Bare(units?.Text(column) ?? ""))]);
        return new TableHead(headings, header is null ? [] : [header], [], below);
    }

    /// <summary>
    /// The row that heads the numbers, whatever it names: of the rows of words just above them, the first that is as wide as they are.
    /// </summary>
    public static Row? LikelyHeader(List<Row> preview)
    {
        var widest = preview.Select(NumbersIn).DefaultIfEmpty().Max();
        var numbers = widest == 0 ? preview.Count : preview.FindIndex(row => 2 * NumbersIn(row) > widest && !IsMostlyText(row));
        numbers = numbers < 0 ? preview.FindIndex(row => NumbersIn(row) == widest) : numbers;
        var above = preview[..numbers].AsEnumerable().Reverse().Take(MostRows).TakeWhile(IsMostlyText).Reverse().ToList();
        var width = numbers < preview.Count ? preview[numbers].Width : above.Select(row => row.Width).DefaultIfEmpty().Max();
        var candidates = above.FindAll(row => !RowWords.IsComment(row));

        // A header may end in one more cell, over remarks. But a title may be that wide too, so an exact fit comes first.
        return candidates.Find(row => row.Width == width && !row.Texts().Select(ColumnUnits.Bare).Any(ColumnUnits.IsUnit))
            ?? candidates.Find(row => row.Width - width is 0 or 1)
            ?? above.FindLast(row => row.Width >= width)
            ?? above.LastOrDefault();

        static int NumbersIn(Row row) => Enumerable.Range(0, row.Width).Count(column => CellNumber.IsQuantity(row, column));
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

        var places = new Dictionary<int, SubHeading>();
        var end = index + 1;
        while (end < Math.Min(preview.Count, index + MostRows))
        {
            var hasPlaces = places.Count == 0 && SubHeadings.Take(texts, units, preview[end], matcher, places);
            var hasUnits = TakeUnits(texts, units, preview[end], matcher);
            var hasReadingsBelow = !preview.Skip(end).All(IsMostlyText);
            if (!hasPlaces && !hasUnits && !(hasReadingsBelow && IsMoreWords(texts, units, preview[end], matcher)))
            {
                break;
            }

            end++;
        }

        var headings = matcher.Headings(texts, units);
        foreach (var (column, place) in places)
        {
            headings[column] = place.Under(texts[place.NameColumn], units[column] is "" ? units[place.NameColumn] : units[column], matcher);
        }

        return new TableHead(headings, preview[index..end], preview[..index], preview[end..]);
    }

    /// <summary>
    /// A further row of the header, such as a logger's "Avg, Avg, Smp": words under every channel, and no number anywhere.
    /// </summary>
    private static bool IsMoreWords(string[] texts, string[] units, Row row, HeaderMatcher matcher)
    {
        var hasNumber = Enumerable.Range(0, row.Width)
            .Any(column => row[column] is [>= (byte)'0' and <= (byte)'9', ..] || CellNumber.IsQuantity(row, column));
        if (hasNumber || row.Texts().Count() < 2)
        {
            return false;
        }

        var words = matcher.Headings(texts, units)
            .Where(heading => heading.Match is { IsMeasured: true })
            .Select(heading => row.Text(heading.Index))
            .ToList();
        return words.Count > 0 && words.TrueForAll(word => word is not "" && !RowWords.IsFailure(word) && matcher.Match(word) is null);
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

    /// <summary>A row with no reading in it, where some cell is a unit of its column's channel or signal, or is in brackets.</summary>
    private static bool TakeUnits(string[] texts, string[] units, Row row, HeaderMatcher matcher)
    {
        if (!IsMostlyText(row))
        {
            return false;
        }

        // A header cell that is merged with the one below it fills both.
        var cells = texts.Select((text, column) => row.Text(column) == text ? "" : ColumnUnits.Bare(row.Text(column))).ToArray();
        var byNumber = matcher.Mapped.GoesByNumber(texts);
        var hasUnit = Enumerable.Range(0, texts.Length).Any(column => cells[column] is not ("" or "1")
            && matcher.Meanings(texts[column]).Append(byNumber ? matcher.Mapped.ByNumber(column + 1, "", "") : null)
                .Any(match => match is { IsMeasured: true } && FitsOrIsBracketed(match, column)));
        for (var column = 0; hasUnit && column < texts.Length; column++)
        {
            units[column] = cells[column] is "" ? units[column] : cells[column];
        }

        return hasUnit;

        bool FitsOrIsBracketed(ColumnMatch match, int column) =>
            row[column] is [(byte)'[' or (byte)'(', ..] || ColumnUnits.Find(cells[column], match.Channel!.For(cells[column])) is not null
            || (match.Kind == MatchKind.Mapped && ColumnUnits.IsUnit(cells[column]))
            || (match.Signal is not null && ColumnUnits.IsOnlyOfSignals(cells[column]));
    }
}

namespace FanGrid.Files;

/// <summary>A table whose head is known.</summary>
/// <param name="Table">Its rows.</param>
/// <param name="Head">Its header.</param>
/// <param name="Roles">Its columns.</param>
internal sealed record TableBody(Table Table, TableHead Head, ColumnRoles Roles)
{
    /// <summary>The last row that may be a reading.</summary>
    public long LastRow { get; init; } = long.MaxValue;

    public static bool HasReadings(List<Row> preview, HeaderMatcher matcher) =>
        TableHead.Find(preview, matcher) is { ChannelCount: >= 2, Below.Count: > 0 }
            || Transposition.NameColumn(preview, matcher).Channels >= 3;

    public static TableBody Find(Table table, HeaderMatcher matcher, List<Finding> findings)
    {
        var preview = table.Preview();
        var head = TableHead.Find(preview, matcher);
        if (head is not { ChannelCount: >= 4, Above.Count: 0 }
            && Transposition.NameColumn(preview, matcher) is var (column, channels) && channels > Math.Max(1, head?.ChannelCount ?? 0)
            && (head is not { ChannelCount: >= 2 } || preview.FindIndex(row => row.Width > column + 3) < head.Above.Count))
        {
            table = Transposition.Of(table, column, matcher, findings);
            head = TableHead.Find(table.Preview(), matcher);
        }

        if (head is null)
        {
            throw Refusal.Of(table.File, NoHeader(preview, matcher));
        }

        if (head.Above.FirstOrDefault(row =>
            Enumerable.Range(0, row.Width).Count(cell => CellNumber.IsNumber(row, cell)) >= Math.Max(3, head.ChannelCount)) is { } above)
        {
            findings.Add(FileFindings.LeftOut(
                $"{table.Locate(above.Number, head.Above[^1].Number)}: Numbers above the header were not read.", Severity.Warning));
        }

        return new TableBody(table, head, new ColumnRoles(head.Headings, matcher, table.File));
    }

    private static string NoHeader(List<Row> preview, HeaderMatcher matcher)
    {
        if (preview.Count == 0)
        {
            return "The file is empty. Export the readings again.";
        }

        var widest = preview.MaxBy(row => row.Texts().Count())!;
        var cells = string.Join(", ", widest.Texts().Take(12).Select(text => text.Quoted()));
        return widest.Width == 1
            ? "No row has more than one cell. Separate cells by commas, semicolons or tabs, and put a header above them."
            : $"No header names a channel; row {widest.Number} has {cells}. Head the columns 'channel [unit]', or map them as in "
                + $"columns: {{my header: \"barometer [hPa]\"}}. This rig's channels are {string.Join(", ", matcher.Channels)}.";
    }
}

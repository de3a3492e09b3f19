using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A table whose head is known.</summary>
/// <param name="Table">Its rows.</param>
/// <param name="Head">Its header.</param>
/// <param name="Roles">Its columns.</param>
internal sealed record TableBody(Table Table, TableHead Head, ColumnRoles Roles)
{
    /// <summary>The last row that may be a reading.</summary>
    public long LastRow { get; init; } = long.MaxValue;

    /// <summary>The label of all its rows, if the table is one point or a log; else null.</summary>
    public string? OneLabel { get; init; }

    /// <summary>Null unless the tables below each other are curves or points.</summary>
    public TableTitles? Titles { get; init; }

    public static bool HasReadings(List<Row> preview, HeaderMatcher matcher) =>
        TableHead.Find(preview, matcher) is { ChannelCount: >= 2, Below.Count: > 0 }
            || Transposition.NameColumn(preview, matcher).Channels >= 3;

    public static TableBody Find(Table table, ReadingsRules rules, List<Finding> findings)
    {
        var matcher = rules.Matcher;
        table = rules.Options.Matrix is { } matrix ? Matrix.Of(table, matrix.Text, findings) : table;
        var preview = table.Preview();
        if (!rules.Options.HasHeader && rules.Options.Matrix is null)
        {
            var numbered = TableHead.None(preview, matcher) ?? throw Refusal.Of(table.File,
                Phrase.Of("rows.no_numbered_column"));
            return new TableBody(table, numbered, new ColumnRoles(numbered.Headings, matcher, table.File));
        }

        (table, var head) = HeadOf(table, matcher, findings, preview);
        if (head is null)
        {
            throw MissingChannels.NoHeader(preview, matcher, table.File);
        }

        if (head.Above.FirstOrDefault(row =>
            Enumerable.Range(0, row.Width).Count(cell => CellNumber.IsNumber(row, cell)) >= Math.Max(3, head.ChannelCount)) is { } above)
        {
            findings.Add(FileFindings.LeftOut(
                table.Locate(above.Number, head.Above[^1].Number), Phrase.Of("rows.numbers_above_header"), Severity.Warning));
        }

        return new TableBody(table, head, new ColumnRoles(head.Headings, matcher, table.File));
    }

    /// <summary>The table, turned round if its channels go down the page, and its head; null if no header names a channel.</summary>
    public static (Table Table, TableHead? Head) HeadOf(
        Table table, HeaderMatcher matcher, List<Finding> findings, List<Row>? preview = null)
    {
        preview ??= table.Preview();
        var head = TableHead.Find(preview, matcher);
        if (head is not { ChannelCount: >= 4, Above.Count: 0 } && !matcher.Mapped.HasNumbers
            && Transposition.NameColumn(preview, matcher) is var (column, channels) && channels > Math.Max(1, head?.ChannelCount ?? 0)
            && (head is not { ChannelCount: >= 2 } || preview.FindIndex(row => row.Width > column + 3) < head.Above.Count))
        {
            table = Transposition.Of(table, column, matcher, findings);
            head = TableHead.Find(table.Preview(), matcher);
        }

        return (table, head);
    }
}

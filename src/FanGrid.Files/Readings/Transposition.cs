using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Turns a sheet with one row a channel and one column a reading into an ordinary table.</summary>
internal static class Transposition
{
    /// <summary>The names stand near the left edge, after a row number or a group's name at most.</summary>
    private const int LastNameColumn = 5;

    /// <summary>The column that names the most channels, and how many.</summary>
    public static (int Column, int Channels) NameColumn(List<Row> preview, HeaderMatcher matcher) => Enumerable.Range(0, LastNameColumn + 1)
        .Select(column =>
            (column, Channels: preview.Where(row => NamesChannel(row, column, matcher)).DistinctBy(row => row.Text(column)).Count()))
        .MaxBy(candidate => candidate.Channels);

    public static Table Of(Table table, int nameColumn, HeaderMatcher matcher, List<Finding> findings)
    {
        using var source = table.Open();
        var rows = source.Take(Limits.Columns + Limits.RowsAboveHeader);
        var first = rows.FindIndex(row => NamesChannel(row, nameColumn, matcher));
        var end = rows.FindIndex(first + 1, row => StartsTable(row, nameColumn, matcher)
            || HasWordsForReadings(row, nameColumn, matcher)) is >= 0 and var next ? next : rows.Count;
        if (end - first > Limits.Columns)
        {
            throw Refusal.Of(table.File,
                Phrase.Of("rows.too_many_channel_rows", Limits.Columns));
        }

        if (end < rows.Count)
        {
            findings.Add(FileFindings.LeftOut(
                new InputPlace(table.File) { Row = rows[end].Number }, Phrase.Of("rows.second_table_not_read"), Severity.Warning));
        }

        // The row of point labels is the one that heads the names, or else the nearest above them with something over the readings.
        var labelRow = rows.FindLastIndex(first, row => StartsTable(row, nameColumn, matcher));
        if (labelRow < 0)
        {
            var hasLabelsAbove = first > 0 && rows[first - 1].Width > nameColumn + 1 && IsText(rows[first - 1], nameColumn);
            labelRow = hasLabelsAbove ? first - 1 : first;
        }

        var start = rows.FindIndex(0, first, row => matcher.Match(row.Text(nameColumn)) is not null) is >= 0 and var role
            ? Math.Min(role, labelRow)
            : labelRow;
        var body = rows[start..end];
        var hasPoint = body.Exists(row => matcher.Match(row.Text(nameColumn))?.Name == ColumnMatch.Point);
        var labels = labelRow < first && !hasPoint && matcher.Match(rows[labelRow].Text(nameColumn)) is null ? rows[labelRow] : null;
        var turned = Enumerable.Range(nameColumn, body.Max(row => row.Width) - nameColumn)
            .Select(column => Turn(body, column, nameColumn, labels)).ToList();
        CheckWidths(table, body, rows[labelRow]);
        return table with { Open = () => new StoredRows(turned), IsTransposed = true };
    }

    /// <summary>A comma inside a number would move every later reading of its row to the next point.</summary>
    private static void CheckWidths(Table table, List<Row> body, Row top)
    {
        if (table.Separator == ',' && body.Find(row => row.Width > top.Count && CellNumber.IsNumber(row, top.Count)) is { } wide)
        {
            throw Refusal.At(table.File, wide.Number, Phrase.Of("rows.more_cells", top.Number, ReadingRows.SplitNumberAdvice));
        }
    }

    private static Row Turn(List<Row> body, int column, int nameColumn, Row? labels)
    {
        var turned = new Row();
        turned.Start(column + 1);
        foreach (var row in body)
        {
            if (row == labels && column == nameColumn)
            {
                turned.Append(ColumnMatch.Point);
            }
            else
            {
                turned.AppendFrom(row, column);
            }
        }

        return turned;
    }

    private static bool IsText(Row row, int nameColumn) =>
        row[nameColumn].IsEmpty || !Enumerable.Range(nameColumn + 1, row.Width).Any(column => CellNumber.IsNumber(row, column));

    private static bool NamesChannel(Row row, int column, HeaderMatcher matcher) =>
        row.Width > column + 1 && !CellNumber.IsNumber(row, column) && matcher.Meanings(row.Text(column)).Any(match => match.IsMeasured);

    /// <summary>The header of a table of the ordinary kind, below this one.</summary>
    private static bool HasWordsForReadings(Row row, int nameColumn, HeaderMatcher matcher) =>
        Enumerable.Range(nameColumn + 2, row.Width).Count(column => matcher.Match(row.Text(column)) is { IsMeasured: true }) >= 2;

    /// <summary>A row such as "No., Name, Unit, Point I, Point II".</summary>
    private static bool StartsTable(Row row, int nameColumn, HeaderMatcher matcher) => row.Width > nameColumn + 1
        && (RowWords.IsNameHeading(row.Text(nameColumn))
            || (RowWords.IsUnitHeading(row.Text(nameColumn + 1)) && matcher.Match(row.Text(nameColumn)) is null));
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Turns a block of numbers, such as ports down and depths across, into one row with a column for each position.</summary>
internal static class Matrix
{
    /// <param name="table">The file or the sheet.</param>
    /// <param name="channel">The channel and its unit, as in <c>meter_dp [Pa]</c>.</param>
    /// <param name="findings">Takes a note of the cells that were used.</param>
    /// <exception cref="InputException">The table has no block of numbers.</exception>
    public static Table Of(Table table, string channel, List<Finding> findings)
    {
        var rows = LargestBlock(table.Preview());
        var columns = Enumerable.Range(0, rows.Select(row => row.Row.Width).DefaultIfEmpty().Max())
            .Where(column => 2 * rows.Count(row => CellNumber.IsQuantity(row.Row, column)) > rows.Count
                && !(rows[0].Above is { } above && RowWords.HasSummary(above.Text(column)))
                && !RowWords.HasSummary(rows[0].Row.Text(column)))
            .ToList();
        var block = rows.ConvertAll(row => row.Row);
        var isUnderWords = rows is [{ Above: { } words } top, ..] && words.Number == top.Row.Number - 1
            && columns.Count > 1 && columns.TrueForAll(column => !words[column].IsEmpty);
        var hasHead = block.Count > 1 && !isUnderWords
            && IsScale([.. block.Select(row => columns.ConvertAll(column => ValueAt(row, column)))], Corner(block[0], columns));
        block = hasHead ? block[1..] : block;
        var namesPlaces = isUnderWords && RowWords.NamesPlaces(rows[0].Above!.Text(0));
        if (columns.Count > 1 && columns[0] == 0
            && IsScale([.. columns.Select(column => block.ConvertAll(row => ValueAt(row, column)))], isHeaded: namesPlaces))
        {
            columns.RemoveAt(0);
        }

        if (block.Count * columns.Count is < 2 or > Limits.Columns)
        {
            throw Refusal.Of(table.File, Phrase.Of("rows.no_matrix", Limits.Columns));
        }

        var place = table.Locate(block[0].Number, block[^1].Number);
        findings.Add(FileFindings.Note(
            place, Phrase.Of("rows.matrix_read", block.Count * columns.Count, columns[0] + 1, columns[^1] + 1)));
        return table with
        {
            Open = () => new StoredRows(InOneRow(block, columns, channel)),
            Separator = table.Separator is null ? null : '\t'
        };
    }

    private static List<Row> InOneRow(List<Row> block, List<int> columns, string channel)
    {
        var (name, unit) = HeaderMatcher.Split(channel);
        Row header = new(), values = new();
        header.Start(block[0].Number - 1);
        values.Start(block[0].Number);
        foreach (var row in block)
        {
            foreach (var column in columns)
            {
                header.Append($"{name}_{header.Count + 1} [{unit}]");
                values.AppendFrom(row, column);
            }
        }

        return [header, values];
    }

    /// <summary>The rows in a run that have the most numbers together, each with the row above it. Rows of averages are left out.</summary>
    private static List<(Row Row, Row? Above)> LargestBlock(List<Row> rows)
    {
        var widest = rows.Select(Numbers).DefaultIfEmpty().Max();
        var runs = new List<List<(Row Row, Row? Above)>> { new() };
        for (var i = 0; i < rows.Count; i++)
        {
            var belongs = Numbers(rows[i]) > 0 && 2 * Numbers(rows[i]) > widest && !RowWords.HasSummary(rows[i].Text(0));
            if (!belongs || (i > 0 && rows[i].Number > rows[i - 1].Number + 1))
            {
                runs.Add([]);
            }

            runs[^1].AddRange(belongs ? [(rows[i], i > 0 ? rows[i - 1] : null)] : []);
        }

        return runs.MaxBy(run => run.Sum(row => Numbers(row.Row)))!;

        static int Numbers(Row row) => Enumerable.Range(0, row.Width).Count(column => CellNumber.IsQuantity(row, column));
    }

    /// <summary>A row of depths has an empty or a worded cell over the labels of the ports, where a row of readings has a label.</summary>
    private static bool Corner(Row first, List<int> columns) => columns is [var start, ..] && !CellNumber.IsQuantity(first, 0)
        && (start == 0 || first.Text(0) is "" or { Length: > 2 } && !first.Text(0).Any(char.IsDigit) && !first.Text(0).Contains(' '));

    /// <summary>
    /// True if the first line labels the others: it counts 1, 2, 3, or it only rises while no other does, as readings across a duct
    /// rise and fall.
    /// </summary>
    private static bool IsScale(List<List<double>> lines, bool isHeaded)
    {
        var first = lines[0].FindAll(double.IsFinite);
        var counts = first.Count > 1 && first.Select((value, i) => value == i + 1).All(same => same);
        return counts || (Rises(first) && (isHeaded || (first.Count > 2 && !lines.Skip(1).Any(Rises))));

        static bool Rises(List<double> line) => line.Count > 1 && line.Zip(line.Skip(1)).All(pair => pair.Second > pair.First);
    }

    private static double ValueAt(Row row, int column) =>
        CellNumber.Spell(row, column) is var number && CellNumber.IsQuantity(row, column)
            ? number.With(number.ProvenMark ?? '.')
            : double.NaN;
}

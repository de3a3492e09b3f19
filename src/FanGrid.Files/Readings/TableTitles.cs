namespace FanGrid.Files;

/// <summary>The tables that stand below each other with one header, each named by the title above it.</summary>
internal sealed class TableTitles
{
    private readonly List<(long Start, long Header, string Title)> _tables = [];

    private TableTitles(TablesAre meaning) => Meaning = meaning;

    public TablesAre Meaning { get; }

    /// <param name="body">The first table, and all below it.</param>
    /// <param name="meaning">What each table is.</param>
    /// <param name="name">The name of the file or the sheet, where there are several; it names a table that stands alone in it.</param>
    public static TableTitles Find(TableBody body, TablesAre meaning, string? name)
    {
        var titles = new TableTitles(meaning);
        var measured = body.Roles.Measured.Select(heading => heading.Index).ToList();
        var header = body.Head.Rows is [var names, ..] ? names : null;
        var found = new List<(long Start, long Header, string Title)>();
        (long Number, string Title)? above = null;
        using var rows = body.Table.Open();
        while (header is not null && rows.MoveNext() && rows.Current is var row)
        {
            if (measured.TrueForAll(column => row[column].SequenceEqual(header[column])))
            {
                found.Add((above?.Number ?? row.Number, row.Number, above?.Title ?? ""));
                above = null;
            }
            else if (!row.IsBlank)
            {
                above = IsTitle(row, measured, header.Width) ? (row.Number, string.Join(' ', row.Texts()).TrimStart('#', ' ')) : null;
            }
        }

        var taken = new HashSet<string>();
        foreach (var (index, table) in found.DefaultIfEmpty((Start: 0, Header: 0, Title: "")).Index())
        {
            var own = table.Title is "" ? $"table {index + 1}" : table.Title;
            var title = name is not null && found.Count < 2 ? name : $"{name} {own}".TrimStart();
            titles._tables.Add(table with { Title = taken.Add(title) ? title : $"{title} ({index + 1})" });
        }

        return titles;
    }

    /// <summary>
    /// The title of the table that a row is in, and whether the row is that title or the header. Rows must come in order.
    /// </summary>
    public (string Title, bool IsHead) At(long row, ref int table)
    {
        while (table + 1 < _tables.Count && _tables[table + 1].Start <= row)
        {
            table++;
        }

        return (_tables[table].Title, row <= _tables[table].Header);
    }

    public bool GoesOnAfter(int table) => table + 1 < _tables.Count;

    /// <summary>A title may have a number, as in "Speed, 1450", but it does not fill the row as a reading does.</summary>
    private static bool IsTitle(Row row, List<int> measured, int width) =>
        !measured.Exists(column => CellNumber.IsQuantity(row, column))
        || (row.Width < width && row.Width <= 3 && row.Texts().Any(text => text.Any(char.IsLetter)));
}

namespace FanGrid.Files;

/// <summary>
/// Splits text at runs of spaces. A unit in brackets stays with its name, a time with its date, and text in quotes stays whole.
/// </summary>
/// <param name="text">The file as UTF-8.</param>
/// <param name="file">Its name in messages.</param>
/// <param name="usualCells">How many cells a row of numbers has, by which a header's names with spaces in them are told; or 0.</param>
internal sealed class SpacedRows(Stream text, string file, int usualCells) : RowSource
{
    /// <summary>A byte that UTF-8 never has, so that each line comes as one cell.</summary>
    private const byte NoSeparator = 0xFF;

    private readonly DelimitedRows _lines = new(text, NoSeparator, file, hasQuotes: false);
    private readonly List<(int Start, int End)> _cells = [];

    /// <summary>The number of cells that most rows of numbers have.</summary>
    public static int UsualCells(byte[] sample, string file)
    {
        using var rows = new SpacedRows(new MemoryStream(sample), file, usualCells: 0);
        return rows.Take(Limits.RowsAboveHeader).Where(row => CellNumber.IsNumber(row, row.Width - 1) || CellNumber.IsNumber(row, 1))
            .CountBy(row => row.Width).DefaultIfEmpty().MaxBy(count => count.Value).Key;
    }

    /// <summary>The cells that most rows have up to their last number.</summary>
    public static int NumbersEndAt(IEnumerable<Row> rows) => rows
        .CountBy(row => Enumerable.Range(0, row.Width).LastOrDefault(column => CellNumber.IsNumber(row, column), -1) + 1)
        .Where(count => count.Key > 0).DefaultIfEmpty().MaxBy(count => (count.Value, count.Key)).Key;

    public override bool MoveNext()
    {
        if (!_lines.MoveNext())
        {
            return false;
        }

        var line = _lines.Current[0];
        Split(line, leastGap: 1);
        if (_cells.Count != usualCells && line is [not ((>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.'), ..])
        {
            line = SplitWords(line);
        }

        Current.Start(_lines.Current.Number);
        foreach (var (start, end) in _cells)
        {
            Current.Append(line[start..end] is [(byte)'"', .. var quoted, (byte)'"'] ? quoted : line[start..end]);
        }

        return _cells.Count <= Limits.TableWidth ? true : throw Refusal.TooWide(file, Current.Number);
    }

    public override void Dispose() => _lines.Dispose();

    private static bool IsDate(ReadOnlySpan<byte> cell) => cell is [>= (byte)'0' and <= (byte)'9', ..] && cell.Length >= 6
        && (cell.Count((byte)'-') == 2 || cell.Count((byte)'/') == 2 || cell.Count((byte)'.') == 2) && !cell.ContainsAny("eE:"u8);

    private static bool Continues(ReadOnlySpan<byte> before, ReadOnlySpan<byte> cell) => cell[0] is (byte)'[' or (byte)'('
        ? before is not [.., (byte)']' or (byte)')']
        : (cell.Contains((byte)':') && IsDate(before)) || (cell is [(byte)'A' or (byte)'P', (byte)'M'] && before.Contains((byte)':'));

    /// <summary>A header may stand behind a comment mark, have spaces in its names, or have two names over one date and time.</summary>
    private ReadOnlySpan<byte> SplitWords(ReadOnlySpan<byte> line)
    {
        var bare = line.TrimStart("#%/!; "u8);
        foreach (var leastGap in (ReadOnlySpan<int>)[1, 2])
        {
            Split(bare, leastGap);
            if (_cells.Count == usualCells + 1 && System.Text.Ascii.EqualsIgnoreCase(bare[.._cells[0].End], "date"u8) && _cells.Count > 1)
            {
                _cells[0] = (0, _cells[1].End);
                _cells.RemoveAt(1);
            }

            if (_cells.Count == usualCells && (bare.Length == line.Length || bare is not [>= (byte)'0' and <= (byte)'9', ..]))
            {
                return bare;
            }
        }

        // A comment stays in one cell, so that the numbers in it are no readings.
        Split(line, leastGap: bare.Length == line.Length ? 1 : int.MaxValue);
        return line;
    }

    private void Split(ReadOnlySpan<byte> line, int leastGap)
    {
        _cells.Clear();
        for (var start = 0; start < line.Length;)
        {
            var end = EndOfWord(line, start);
            if (_cells is [.., var last] && (start - last.End < leastGap || Continues(line[last.Start..last.End], line[start..end])))
            {
                _cells[^1] = (last.Start, end);
            }
            else
            {
                _cells.Add((start, end));
            }

            start = line.Length - line[end..].TrimStart(" \t"u8).Length;
        }
    }

    private static int EndOfWord(ReadOnlySpan<byte> line, int start)
    {
        var end = start;
        while (end < line.Length && line[end] is not ((byte)' ' or (byte)'\t'))
        {
            var closer = line[end] switch { (byte)'[' => ']', (byte)'(' => ')', (byte)'"' when end == start => '"', _ => '\0' };
            var inside = line[(end + 1)..Math.Min(line.Length, end + 200)];
            end += closer != '\0' && inside.IndexOf((byte)closer) is >= 0 and var length ? length + 2 : 1;
        }

        return end;
    }
}

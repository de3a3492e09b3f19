namespace FanGrid.Files;

/// <summary>Builds the rows of a table from cells that may span columns and rows, as a workbook's merged cells do.</summary>
internal sealed class SpannedRows(string file)
{
    /// <summary>Gaps and spans cost few bytes in a file and much memory here.</summary>
    private const int MostCells = 8 << 20;

    private readonly Dictionary<int, (string Text, bool IsNumber, long LastRow)> _fromAbove = [];
    private Row _row = new();
    private long _cells;

    public List<Row> Rows { get; } = [];

    /// <summary>Starts the next row, or the row with this number.</summary>
    public void StartRow(long? number = null)
    {
        EndRow();
        var next = Math.Max(_row.Number + 1, number ?? 0);
        _row = new Row();
        _row.Start(next <= Limits.WorkbookRows ? next : throw MarkupTables.TooLarge(file));
    }

    /// <summary>
    /// Adds the next cell, or the cell in this column, counted from 1. Only a number fills all the columns that it spans.
    /// </summary>
    public void Add(string text, bool isNumber, int across = 1, int down = 1, int? column = null)
    {
        while (column is null ? IsCovered(_row.Count) : _row.Count < column - 1)
        {
            Fill();
        }

        for (var i = 0; i < Math.Max(1, across); i++)
        {
            var own = i == 0 || isNumber ? text : "";
            if (down > 1)
            {
                _fromAbove[_row.Count] = (own, isNumber, _row.Number + down - 1);
            }

            Append(own, isNumber);
        }
    }

    public void EndRow()
    {
        var last = _fromAbove.Keys.Where(IsCovered).DefaultIfEmpty(-1).Max();
        while (_row.Count <= last)
        {
            Fill();
        }

        if (!_row.IsBlank && Rows.LastOrDefault() != _row)
        {
            Rows.Add(_row);
        }
    }

    private bool IsCovered(int column) => _fromAbove.TryGetValue(column, out var cell) && cell.LastRow >= _row.Number;

    private void Fill()
    {
        var (text, isNumber, _) = IsCovered(_row.Count) ? _fromAbove[_row.Count] : ("", false, 0);
        Append(text, isNumber);
    }

    private void Append(string text, bool isNumber)
    {
        _cells += 1 + text.Length / 16;
        if (_row.Count == Limits.TableWidth || _cells > MostCells)
        {
            throw _cells > MostCells ? MarkupTables.TooLarge(file) : Refusal.TooWide(file, _row.Number);
        }

        _row.Append(text, isNumber);
    }
}

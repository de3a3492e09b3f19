namespace FanGrid.Files;

/// <summary>Rows that are already in memory. A gap in their numbers is one blank row.</summary>
internal sealed class StoredRows(IReadOnlyList<Row> rows) : RowSource
{
    private int _next;

    public override bool MoveNext()
    {
        if (_next == rows.Count)
        {
            return false;
        }

        if (rows[_next].Number > Current.Number + 1 && !Current.IsBlank)
        {
            Current = new Row();
            Current.Start(rows[_next].Number - 1);
        }
        else
        {
            Current = rows[_next++];
        }

        return true;
    }

    public override void Dispose()
    {
    }
}

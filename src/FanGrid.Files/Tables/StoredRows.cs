namespace FanGrid.Files;

/// <summary>Rows that are already in memory.</summary>
internal sealed class StoredRows(IReadOnlyList<Row> rows) : RowSource
{
    private int _next;

    public override bool MoveNext()
    {
        if (_next == rows.Count)
        {
            return false;
        }

        Current = rows[_next++];
        return true;
    }

    public override void Dispose()
    {
    }
}

namespace FanGrid.Files;

/// <summary>The rows of a table, blank ones too, read once from top to bottom.</summary>
internal abstract class RowSource : IDisposable
{
    public Row Current { get; protected set; } = new();

    public abstract bool MoveNext();

    public abstract void Dispose();

    /// <summary>Copies of the next rows that are not blank.</summary>
    public List<Row> Take(int count)
    {
        var rows = new List<Row>();
        while (rows.Count < count && MoveNext())
        {
            if (!Current.IsBlank)
            {
                rows.Add(Current.Copy());
            }
        }

        return rows;
    }
}

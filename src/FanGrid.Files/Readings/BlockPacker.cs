namespace FanGrid.Files;

/// <summary>Packs finished points into blocks.</summary>
internal sealed class BlockPacker(ReadingsLayout layout, int mostPoints)
{
    public const int MostPoints = 4096;

    /// <summary>Keeps a block of long or wide points to a few megabytes.</summary>
    private const int MostValues = 1 << 19;

    private readonly List<PointHeader> _points = [];
    private readonly List<int> _rows = [];
    private readonly List<double> _values = [];
    private long _firstPoint;

    /// <summary>Adds a point, and gives the block if that is now full; else null.</summary>
    public PointBlock? Add(PointDraft point, string label, string[] texts)
    {
        _points.Add(new PointHeader(label, point.Curve, _rows.Count, point.Rows.Count, texts, point.Findings, point.Date));
        if (_points.Count >= mostPoints || _values.Count + point.Values.Count >= MostValues)
        {
            // The last point goes straight into the block, since it may be a very long one.
            return Take([.. _rows, .. point.Rows], [.. _values, .. point.Values]);
        }

        _rows.AddRange(point.Rows);
        _values.AddRange(point.Values);
        return null;
    }

    /// <summary>The points that are left, or null.</summary>
    public PointBlock? Rest() => _points.Count == 0 ? null : Take([.. _rows], [.. _values]);

    private PointBlock Take(int[] rows, double[] values)
    {
        var block = new PointBlock(layout, _firstPoint, [.. _points], rows, values);
        _firstPoint += _points.Count;
        _points.Clear();
        _rows.Clear();
        _values.Clear();
        return block;
    }
}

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

    public bool IsEmpty => _points.Count == 0;

    public bool IsFull => _points.Count >= mostPoints || _values.Count >= MostValues;

    public void Add(PointDraft point, string label, string[] texts)
    {
        _points.Add(new PointHeader(label, point.Curve, _rows.Count, point.Rows.Count, texts, point.Findings, point.Date));
        _rows.AddRange(point.Rows);
        _values.AddRange(point.Values);
    }

    public PointBlock Take()
    {
        var block = new PointBlock(layout, _firstPoint, [.. _points], [.. _rows], [.. _values]);
        _firstPoint += _points.Count;
        _points.Clear();
        _rows.Clear();
        _values.Clear();
        return block;
    }
}

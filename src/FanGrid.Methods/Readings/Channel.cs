using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Something that a rig reads: a column of the readings.</summary>
internal sealed class Channel(string name, Dimension dimension, Bounds bounds) : Input(name, dimension)
{
    /// <summary>What physics allows. The reduction rejects a point with a reading outside it.</summary>
    public Bounds Bounds { get; } = bounds;

    /// <summary>True for a setting of the point, such as which nozzles are open. It is text and has no unit.</summary>
    public bool IsText { get; init; }

    /// <summary>True where a grid is a Pitot traverse: its positions are averaged by their square roots (ISO 5801, 27.5).</summary>
    public bool IsTraverse { get; init; }

    /// <summary>True for a gauge or differential pressure.</summary>
    public bool IsGauge => Dimension == Dimension.Pressure && Bounds.Low <= 0;
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Something that a rig reads: a column of the readings. A campaign has one object for each, compared by reference.</summary>
internal sealed class Channel(string name, Dimension dimension, Bounds bounds)
{
    public string Name { get; } = name;

    public Dimension Dimension { get; } = dimension;

    /// <summary>What physics allows. The reduction rejects a point with a reading outside it.</summary>
    public Bounds Bounds { get; } = bounds;

    /// <summary>True for a setting of the point, such as which nozzles are open. It is text and has no unit.</summary>
    public bool IsText { get; init; }

    /// <summary>True for a gauge or differential pressure.</summary>
    public bool IsGauge => Dimension == Dimension.Pressure && Bounds.Low <= 0;

    public static Channel Gauge(string name) => new(name, Dimension.Pressure, Bounds.Any);

    public static Channel Temperature(string name) => new(name, Dimension.Temperature, Bounds.Temperature);

    public override string ToString() => Name;
}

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

    /// <summary>True for a number that says how the rig stood, such as the throat that was fitted. It has no instrument.</summary>
    public bool IsSetting { get; init; }

    /// <summary>True where many sheets have a column of this name for their own ends. It then counts only with a unit that fits.</summary>
    public bool HasCommonName { get; init; }

    /// <summary>The channel that takes this one's column if that has a unit of mass flow; else null.</summary>
    public Channel? ByMass { get; init; }

    /// <summary>What <c>combine</c> says of its numbered columns, or null.</summary>
    public Combination? Combination { get; set; }

    /// <summary>True for a difference of two pressures, which cannot be absolute.</summary>
    public bool IsDifferential => Name.EndsWith("_dp", StringComparison.Ordinal) || Name == "pressure_rise";

    /// <summary>True for a gauge or differential pressure.</summary>
    public bool IsGauge => Dimension == Dimension.Pressure && Bounds.Low <= 0;

    /// <summary>The channel that takes a column with this unit: this one, or <see cref="ByMass"/>.</summary>
    public Channel For(string unit) => ByMass is not null && UnitTable.TryFind(unit, ByMass.Dimension, out _) ? ByMass : this;
}

namespace FanGrid.Files;

/// <summary>How a header was recognised, from the surest way to the least sure.</summary>
internal enum MatchKind
{
    Mapped,
    OwnName,
    UsualName,
    Symbol,
}

/// <summary>What a column holds.</summary>
/// <param name="Name">A channel's name, or one of the names of this type.</param>
/// <param name="Channel">The channel, or null for those others.</param>
/// <param name="Kind">How it was recognised.</param>
internal sealed record ColumnMatch(string Name, Channel? Channel, MatchKind Kind)
{
    public const string Point = "point";
    public const string Curve = "curve";
    public const string Time = "time";

    /// <summary>The target in <c>columns</c> that leaves a column out.</summary>
    public const string Ignore = "ignore";

    /// <summary>The n of <c>name_n</c>; 0 for a plain channel.</summary>
    public int Position { get; init; }

    /// <summary>The unit as written, or empty.</summary>
    public string Unit { get; init; } = "";

    /// <summary>A second unit that the file gives for the column, in its header or below it; or empty.</summary>
    public string OtherUnit { get; init; } = "";

    public bool IsMeasured => Channel is { IsText: false };
}

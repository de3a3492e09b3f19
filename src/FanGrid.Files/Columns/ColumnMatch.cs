namespace FanGrid.Files;

/// <summary>How a header was recognised, from the surest way to the least sure.</summary>
internal enum MatchKind
{
    Mapped,
    OwnName,
    UsualName,

    /// <summary>By a name that has a word such as "absolute" added to it.</summary>
    QualifiedName,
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
    public const string Place = "position";

    /// <summary>The target in <c>columns</c> that leaves a column out.</summary>
    public const string Ignore = "ignore";

    /// <summary>The n of <c>name_n</c>; 0 for a plain channel.</summary>
    public int Position { get; init; }

    /// <summary>The unit as written, or empty.</summary>
    public string Unit { get; init; } = "";

    /// <summary>A second unit that the file gives for the column, in its header or below it; or empty.</summary>
    public string OtherUnit { get; init; } = "";

    /// <summary>The unit in the file, where <c>columns</c> gives the unit or a scale; else empty.</summary>
    public string OverruledUnit { get; init; } = "";

    /// <summary>The scale that <c>columns</c> gives, or null.</summary>
    public SignalRule? Signal { get; init; }

    /// <summary>What <c>absolute</c> says under <c>columns</c>; null where it is left to the header and the unit.</summary>
    public bool? IsAbsolute { get; init; }

    /// <summary>The header shows that the numbered columns of the channel are repeats.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>Further channels that the same column gives.</summary>
    public IReadOnlyList<ColumnMatch> Also { get; init; } = [];

    public bool IsMeasured => Channel is { IsText: false } && Name != Place;

    /// <summary>The same with a unit, by which a flow turns out to be a volume or a mass.</summary>
    public ColumnMatch WithUnit(string unit) =>
        Channel?.For(unit) is { } channel ? this with { Name = channel.Name, Channel = channel, Unit = unit } : this with { Unit = unit };

    /// <summary>Changes this match and every further one alike.</summary>
    public ColumnMatch Each(Func<ColumnMatch, ColumnMatch> change) => change(this) with { Also = [.. Also.Select(change)] };
}

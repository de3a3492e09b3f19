namespace FanGrid.Client;

/// <summary>Where a campaign stands.</summary>
[Alias("fangrid.campaign-state")]
public enum CampaignState
{
    /// <summary>Stored, and waiting for its turn.</summary>
    Queued = 0,

    /// <summary>Being reduced.</summary>
    Running = 1,

    /// <summary>Taking samples from its rig.</summary>
    Live = 2,

    /// <summary>Its results are stored.</summary>
    Done = 3,

    /// <summary>It gave no results; <see cref="CampaignStatus.Error"/> says why.</summary>
    Failed = 4,

    /// <summary>Stopped on request. Submitting it again continues it.</summary>
    Cancelled = 5,

    /// <summary>Its results must not be used; <see cref="CampaignStatus.Reason"/> says why. It takes no further revision.</summary>
    Withdrawn = 6,
}

/// <summary>One revision of a campaign: what was tested, how far the work is, and what came of it.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.campaign-status")]
public sealed record CampaignStatus
{
    /// <summary>The same for the same files and options, so submitting twice makes one campaign.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>1 as submitted; each amendment or correction makes the next.</summary>
    [Id(1)]
    public required int Revision { get; init; }

    /// <summary>Where it stands.</summary>
    [Id(2)]
    public CampaignState State { get; init; }

    /// <summary>The campaign's <c>name</c>.</summary>
    [Id(3)]
    public required string Name { get; init; }

    /// <summary>The rig's <c>id</c>.</summary>
    [Id(4)]
    public string? Rig { get; init; }

    /// <summary>The model of the item tested.</summary>
    [Id(5)]
    public string? Model { get; init; }

    /// <summary>The serial number of the item tested.</summary>
    [Id(6)]
    public string? Serial { get; init; }

    /// <summary>The day of the test, or of its submission where the campaign names none.</summary>
    [Id(7)]
    public DateOnly Date { get; init; }

    /// <summary>When the campaign was first submitted.</summary>
    [Id(8)]
    public DateTimeOffset Submitted { get; init; }

    /// <summary>Why this revision was made. Null for the first.</summary>
    [Id(9)]
    public string? Reason { get; init; }

    /// <summary>The number of test points.</summary>
    [Id(10)]
    public long Points { get; init; }

    /// <summary>Points with a warning, so far.</summary>
    [Id(11)]
    public long Flagged { get; init; }

    /// <summary>Points with an error and no results, so far.</summary>
    [Id(12)]
    public long Rejected { get; init; }

    /// <summary>Monte Carlo trials made so far.</summary>
    [Id(13)]
    public long Trials { get; init; }

    /// <summary>The share of the work that is done, from 0 to 1.</summary>
    [Id(14)]
    public double Progress { get; init; }

    /// <summary>An estimate from the pace so far, while it runs.</summary>
    [Id(15)]
    public double? SecondsLeft { get; init; }

    /// <summary>
    /// The worst verdict of its curves: <c>pass</c>, <c>inconclusive</c>, <c>invalid</c> or <c>fail</c>. Null without
    /// a guarantee.
    /// </summary>
    [Id(16)]
    public string? Verdict { get; init; }

    /// <summary>Why it failed.</summary>
    [Id(17)]
    public string? Error { get; init; }

    /// <summary>What differs from the revision before, once this one is done.</summary>
    [Id(18)]
    public RevisionChanges? Changes { get; init; }

    /// <summary>When this revision was made. Null for the first.</summary>
    [Id(19)]
    public DateTimeOffset? Revised { get; init; }

    internal CampaignKey Key => new(Id, Revision);

    internal bool IsUnfinished => State is CampaignState.Queued or CampaignState.Running;
}

using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>Selects campaigns by their latest revision. They come newest first, by day and then by submission.</summary>
internal sealed record CampaignSearch
{
    /// <summary>Each must stand somewhere in the name, model, serial or rig. The case of letters does not matter.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    public string? Model { get; init; }

    public string? Serial { get; init; }

    public string? Rig { get; init; }

    public DateOnly? From { get; init; }

    public DateOnly? To { get; init; }

    public string? Verdict { get; init; }

    public CampaignState? State { get; init; }

    /// <summary>The last campaign of the page before. Unlike an offset, it holds while campaigns are added.</summary>
    public (DateOnly Day, DateTimeOffset Submitted, string Id)? After { get; init; }

    public int Limit { get; init; } = 50;
}

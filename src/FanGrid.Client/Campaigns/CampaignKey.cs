using System.Globalization;

namespace FanGrid.Client;

/// <summary>Names one revision of a campaign. Its text is the key of that revision's grain.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.campaign-key")]
internal sealed record CampaignKey(string Id, int Revision)
{
    /// <summary>The revision that holds the readings, which no later one changes.</summary>
    public CampaignKey AsSubmitted => this with { Revision = 1 };

    public CampaignKey Previous => this with { Revision = Revision - 1 };

    public static CampaignKey Parse(string text)
    {
        var dot = text.LastIndexOf('.');
        return new CampaignKey(text[..dot], int.Parse(text.AsSpan(dot + 1), CultureInfo.InvariantCulture));
    }

    public override string ToString() => $"{Id}.{Revision}";
}

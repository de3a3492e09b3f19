namespace FanGrid.Client;

/// <summary>Does on a silo what the typed client cannot do itself: it reads and writes files, and looks in the catalogue.</summary>
[Alias("fangrid.desk")]
internal interface IClientGatewayGrain : IGrainWithIntegerKey
{
    [Alias("submit"), ResponseTimeout("00:05:00")]
    Task<CampaignStatus> Submit(CampaignFiles files, RunOptions options);

    /// <summary>One revision; by default the latest.</summary>
    [Alias("find")]
    Task<CampaignStatus> Find(string id, int? revision);

    [Alias("render"), ResponseTimeout("00:05:00")]
    Task<byte[]> Render(CampaignKey campaign, string fileName);

    [Alias("ping")]
    Task Ping();

    [Alias("withdraw")]
    Task<CampaignStatus> Withdraw(string id, string reason);

    [Alias("purge"), ResponseTimeout("00:05:00")]
    Task Purge(string id);
}

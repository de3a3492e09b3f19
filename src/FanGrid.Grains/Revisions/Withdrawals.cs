namespace FanGrid.Grains;

/// <summary>Takes a campaign out of use, and then out of the store. It takes both steps to lose data, and each is safe to repeat.</summary>
internal sealed class Withdrawals(Store store, IGrainFactory grains, Revisions revisions)
{
    public async Task<CampaignStatus> WithdrawAsync(string id, string reason)
    {
        Revisions.RequireReason(reason);
        CampaignRecord latest;
        while ((latest = await LatestAsync(id)).Status.State != CampaignState.Withdrawn)
        {
            if (latest is { Status.State: CampaignState.Live })
            {
                throw Refusals.NotDone(latest.Status);
            }

            await store.Campaigns.AddRevisionAsync(
                new CampaignRecord(latest.Job with { Cause = null }, revisions.Next(latest.Status, CampaignState.Withdrawn, reason)));
        }

        foreach (var unfinished in (await store.Campaigns.RevisionsAsync(id)).Where(status => status.IsUnfinished))
        {
            try
            {
                await grains.Campaign(unfinished.Key).Cancel();
            }
            catch (FanGridException refused) when (refused.Error == FanGridError.Conflict)
            {
                // It has ended by itself in the meantime.
            }
        }

        return latest.Status;
    }

    public async Task PurgeAsync(string id)
    {
        var all = await store.Campaigns.RevisionsAsync(id);
        if (all is [.., { State: not CampaignState.Withdrawn }])
        {
            throw Refusals.Conflict(Phrase.Of("service.not_withdrawn", id));
        }

        await store.Campaigns.PurgeAsync(id);
        await Task.WhenAll(all.Select(status => grains.Campaign(status.Key).Forget()));
    }

    private async Task<CampaignRecord> LatestAsync(string id) =>
        await store.Campaigns.FindLatestAsync(id) ?? throw Refusals.NoCampaign(new CampaignKey(id, 1));
}

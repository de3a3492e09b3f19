using FanGrid.Reports;

namespace FanGrid.Grains;

/// <summary>Writes a file of a campaign that is done, for a caller who has none of its inputs.</summary>
internal sealed class StoredResults(Store store, CampaignCache cache)
{
    public async Task WriteAsync(CampaignKey key, ReportFormat format, ReportOptions options, Stream output, GrainCalls calls)
    {
        var record = await store.Campaigns.FindAsync(key) ?? throw Refusals.NoCampaign(key);
        if (record.Status.State != CampaignState.Done)
        {
            throw Refusals.NotDone(record.Status);
        }

        await new ResultExporter(key, record.Job, cache.Campaign(record.Job), options).WriteAsync([(format, output)], calls);
    }
}

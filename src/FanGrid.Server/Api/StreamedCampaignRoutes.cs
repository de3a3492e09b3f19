using Microsoft.AspNetCore.Http.HttpResults;

namespace FanGrid.Server;

/// <summary>Closing a live campaign, and taking its files and raw samples away.</summary>
internal static class StreamedCampaignRoutes
{
    private const int BatchesPerRead = 64;

    public static RouteGroupBuilder MapStreamedCampaigns(this RouteGroupBuilder api)
    {
        var campaign = api.MapGroup("/campaigns/{id}").WithTags("Live");
        campaign.MapPost("/close", CloseAsync).Needs(Right.Write)
            .Named("closeCampaign", "End a live campaign. Its kept points become its readings.");
        campaign.MapGet($"/{CampaignJobs.LiveCampaignName}", CampaignAsync).Produces<string>(contentType: "application/yaml")
            .Named("exportCampaign", "The campaign file of a streamed campaign, with its rig in place.");
        campaign.MapGet($"/{CampaignJobs.LiveReadingsName}", ReadingsAsync).RequireRateLimiting(RequestLimits.Transfers)
            .Produces<string>(contentType: "text/csv")
            .Named("exportReadings", "The kept points of a streamed campaign, as a file of readings.");
        campaign.MapGet("/samples", SamplesAsync).RequireRateLimiting(RequestLimits.Transfers)
            .Produces<string>(contentType: "application/x-ndjson")
            .Named("exportSamples", "The batches that are still retained, one to a line, in the order of their arrival.");
        return api;
    }

    private static async Task<CampaignStatus> CloseAsync(string id, ApiCall call)
    {
        await call.FindAsync(id);
        return await call.Calls.MakeAsync(grains => grains.CloseAsync(id));
    }

    private static async Task<ContentHttpResult> CampaignAsync(string id, ApiCall call, Store store) =>
        TypedResults.Text((await FindAsync(id, call, store)).Job.Campaign.Text, "application/yaml; charset=utf-8");

    private static async Task<FileStreamHttpResult> ReadingsAsync(
        string id, ApiCall call, Store store, LiveExport export, FileWork work, HttpResponse response)
    {
        var record = await FindAsync(id, call, store);
        var file = await work.WriteAsync(record.Status, response, output => export.WriteReadingsAsync(record, output));
        return TypedResults.Stream(file, "text/csv; charset=utf-8");
    }

    private static async Task<PushStreamHttpResult> SamplesAsync(string id, ApiCall call, Store store)
    {
        await FindAsync(id, call, store);
        return TypedResults.Stream(
            async output =>
            {
                var after = 0L;
                for (; await store.Streams.EntriesAsync(id, after, BatchesPerRead) is [.., var last] entries; after = last.Number)
                {
                    foreach (var batch in entries.Select(entry => entry.Batch).OfType<byte[]>())
                    {
                        // In JSON a line end is only ever white space.
                        byte[] line = [.. batch.Where(letter => letter is not ((byte)'\n' or (byte)'\r')), (byte)'\n'];
                        await output.WriteAsync(line, call.Calls.Cancellation);
                    }
                }
            },
            "application/x-ndjson");
    }

    private static async Task<CampaignRecord> FindAsync(string id, ApiCall call, Store store)
    {
        var status = await call.FindAsync(id, revision: 1);
        return await store.Streams.FindAsync(id) is not null
            ? (await store.Campaigns.FindAsync(status.Key))!
            : throw Refusals.NotFound(Phrase.Of("http.never_live", id));
    }
}

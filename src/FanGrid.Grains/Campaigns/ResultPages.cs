using FanGrid.Metrology;

namespace FanGrid.Grains;

/// <summary>A block's results on their way from the store to whoever writes them out.</summary>
internal static class ResultPages
{
    public static async Task<ResultPage> LoadAsync(Store store, CampaignRecord record, int block)
    {
        var (key, simulated) = (record.Status.Key, record.Job.Options.MonteCarlo() is not null);
        var stored = new RevisionResults(store.Parts, key, record.Job);
        var results = await stored.BlockAsync(block);
        var readings = await store.Parts.GetAsync(key.AsSubmitted, Part.Readings, block);
        Dictionary<long, byte[]>? simulations = null;
        if (simulated)
        {
            var points = PointBlock.FromBytes(readings);
            simulations = await stored.SimulationsAsync(points.FirstPoint, points.Points.Length);
        }

        if (!store.IsDurable)
        {
            // An embedded run reads each block once, and its memory must not grow with the campaign.
            await store.Parts.RemoveAsync(key, Part.Results, block);
            await store.Parts.RemoveAsync(key, Part.Readings, block);
            await Task.WhenAll((simulations ?? []).Keys.Select(point => store.Parts.RemoveAsync(key, Part.Simulation, point)));
        }

        var fileFindings = block == 0 ? await FileFindingsAsync(store, record) : null;
        return new ResultPage(record.Status, results, readings, simulations, fileFindings, Version: record.Job.Version);
    }

    public static ResultBlock Unpack(ResultPage page)
    {
        var results = ResultBlock.FromBytes(page.Results!);
        foreach (var (point, report) in page.Simulations ?? [])
        {
            results.Points[point - results.FirstPoint].MonteCarlo = MonteCarloReport.FromBytes(report);
        }

        return results;
    }

    private static async Task<byte[]> FileFindingsAsync(Store store, CampaignRecord record)
    {
        var packed = await store.Parts.GetAsync(record.Status.Key.AsSubmitted, Part.FileFindings, 0);
        return JobVersions.Note(record.Job) is { } note ? PackedFindings.Pack([.. PackedFindings.Unpack(packed), note]) : packed;
    }
}

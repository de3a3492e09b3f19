using FanGrid.Metrology;

namespace FanGrid.Grains;

/// <summary>A block's results on their way from the store to whoever writes them out.</summary>
internal static class ResultPages
{
    public static async Task<ResultPage> LoadAsync(Store store, CampaignRecord record, int block)
    {
        var (key, simulated) = (record.Status.Key, record.Job.Options.MonteCarlo() is not null);
        var results = await store.Parts.GetAsync(key, Part.Results, block);
        var readings = await store.Parts.GetAsync(key.AsSubmitted, Part.Readings, block);
        Dictionary<long, byte[]>? simulations = null;
        if (simulated)
        {
            var points = PointBlock.FromBytes(readings);
            simulations = await store.Parts.FindRangeAsync(key, Part.Simulation, points.FirstPoint, points.Points.Length);
        }

        if (!store.IsDurable)
        {
            // An embedded run reads each block once, and its memory must not grow with the campaign.
            await store.Parts.RemoveAsync(key, Part.Results, block);
            await store.Parts.RemoveAsync(key, Part.Readings, block);
            await Task.WhenAll((simulations ?? []).Keys.Select(point => store.Parts.RemoveAsync(key, Part.Simulation, point)));
        }

        var fileFindings = block == 0 ? await store.Parts.GetAsync(key.AsSubmitted, Part.FileFindings, 0) : null;
        return new ResultPage(record.Status, results, readings, simulations, fileFindings);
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
}

namespace FanGrid.Grains;

/// <summary>
/// One revision's stored results. An amendment changes one point, so its revision stores only the points that were amended
/// since its <see cref="CampaignJob.Base"/>, and shares the rest.
/// </summary>
internal sealed class RevisionResults(IPartStore parts, CampaignKey key, CampaignJob job)
{
    private readonly HashSet<string> _amended =
        job.Base is null ? [] : [.. job.Amendments![job.Base.Amendments..].Select(amendment => amendment.Point)];

    private CampaignKey Owner => key with { Revision = job.Base?.Revision ?? key.Revision };

    /// <summary>Whether this revision works the point out itself.</summary>
    public bool Owns(string label) => job.Base is null || _amended.Contains(label);

    public async Task<byte[]> BlockAsync(int block)
    {
        var packed = await parts.GetAsync(Owner, Part.Results, block);
        return job.Base is null ? packed : await Task.Run(async () =>
        {
            var results = ResultBlock.FromBytes(packed);
            var amended = await parts.FindRangeAsync(key, Part.AmendedResults, results.FirstPoint, results.Points.Length);
            foreach (var (point, own) in amended)
            {
                results.Points[point - results.FirstPoint] = ResultBlock.FromBytes(own).Points[0];
            }

            return amended.Count == 0 ? packed : results.ToBytes();
        });
    }

    /// <summary>The Monte Carlo reports of so many points, by their places in the campaign.</summary>
    public async Task<Dictionary<long, byte[]>> MonteCarloReportsAsync(long first, int count)
    {
        var reports = await parts.FindRangeAsync(Owner, Part.Simulation, first, count);
        if (job.Base is not null)
        {
            // An amended point may now be rejected, and then it has none.
            foreach (var point in (await parts.FindRangeAsync(key, Part.AmendedResults, first, count)).Keys)
            {
                reports.Remove(point);
            }

            foreach (var (point, report) in await parts.FindRangeAsync(key, Part.Simulation, first, count))
            {
                reports[point] = report;
            }
        }

        return reports;
    }
}

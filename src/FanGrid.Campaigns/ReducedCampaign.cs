using FanGrid.Files;
using FanGrid.Reports;

namespace FanGrid.Campaigns;

/// <summary>The steps that the grains take for a campaign, in one process: blocks, their Monte Carlo runs, and the conclusion.</summary>
internal sealed record ReducedCampaign(
    Reduction Reduction,
    Provenance Provenance,
    IReadOnlyList<Finding> FileFindings,
    IReadOnlyList<(PointBlock Readings, ResultBlock Results)> Blocks,
    Conclusion Conclusion)
{
    public static ReducedCampaign Of(CampaignFile file, MonteCarloOptions? monteCarlo, CancellationToken cancellation)
    {
        var readings = file.OpenReadings();
        var reduction = file.Campaign.Prepare(readings.Layout);
        var selection = new PointSelection();
        var blocks = new List<(PointBlock, ResultBlock)>();
        foreach (var block in readings.Blocks())
        {
            cancellation.ThrowIfCancellationRequested();
            selection.Add(block);
            var results = reduction.Reduce(block, ResultDetail.Full);
            if (monteCarlo is not null)
            {
                foreach (var (index, point) in results.Points.Index().Where(point => point.Item.Status != PointStatus.Rejected))
                {
                    point.MonteCarlo = Simulate(reduction.PlanMonteCarlo(block, index, monteCarlo), cancellation);
                }
            }

            blocks.Add((block, results));
        }

        var conclusion = Conclude(reduction, selection.ToBlock(), monteCarlo, cancellation);
        return new ReducedCampaign(reduction, new Provenance(readings.InputsSha256(file.Text), monteCarlo), readings.Findings, blocks,
            conclusion);
    }

    public ReportSubject Subject(ReportOptions options) => new(Reduction, Provenance, FileFindings, options);

    private static Conclusion Conclude(Reduction reduction, PointBlock selected, MonteCarloOptions? monteCarlo,
        CancellationToken cancellation)
    {
        var conclusion = reduction.Conclude(selected);
        if (monteCarlo is null)
        {
            return conclusion;
        }

        foreach (var part in Reduction.MonteCarloParts(conclusion))
        {
            var report = Simulate(reduction.PlanConclusionMonteCarlo(selected, part, monteCarlo), cancellation);
            conclusion = reduction.WithMonteCarlo(conclusion, part, report);
        }

        return conclusion;
    }

    /// <summary>Shards run side by side and are added in their order, so the number of processors changes no digit.</summary>
    private static MonteCarloReport Simulate(MonteCarloPlan plan, CancellationToken cancellation)
    {
        var run = new MonteCarloRun(plan);
        while (!run.IsFinished)
        {
            var first = run.NextShard;
            var shards = new ShardSummary[Math.Min(Environment.ProcessorCount, run.ExpectedShards - first)];
            Parallel.For(0, shards.Length, new ParallelOptions { CancellationToken = cancellation },
                i => shards[i] = plan.RunShard(first + i));
            foreach (var shard in shards.TakeWhile(_ => !run.IsFinished))
            {
                run.Add(shard);
            }
        }

        return run.Report();
    }
}

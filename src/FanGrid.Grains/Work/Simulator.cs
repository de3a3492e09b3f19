using FanGrid.Metrology;

namespace FanGrid.Grains;

/// <summary>Runs one subject's Monte Carlo trials across the cluster, from its last checkpoint, and stores the report.</summary>
internal sealed class Simulator(
    Store store, Dispatcher dispatcher, ComputeThreads threads, Models models, GridOptions options, TimeProvider time)
{
    public static SimulationProgress Finished(MonteCarloReport report) =>
        new(report.Results.Count > 0 ? report.Results[0].Trials : 0, 1, IsFinished: true);

    public async Task<MonteCarloReport> RunAsync(Subject subject, Action<SimulationProgress> progress, CancellationToken cancellation)
    {
        var (campaign, number) = (subject.Campaign, subject.Number);
        Task<byte[]?> FindAsync(Part kind) => Outage.RideOutAsync(() => store.Parts.FindAsync(campaign, kind, number), null, cancellation);

        MonteCarloReport report;
        if (await FindAsync(Part.Simulation) is { } stored)
        {
            report = MonteCarloReport.FromBytes(stored);
        }
        else
        {
            var checkpoint = await FindAsync(Part.Checkpoint);
            var plan = await Outage.RideOutAsync(() => models.PlanAsync(subject), null, cancellation);
            var run = checkpoint is null ? new MonteCarloRun(plan) : MonteCarloRun.Resume(plan, checkpoint);
            var wasSaved = await AddShardsAsync(subject, run, progress, cancellation);
            report = await threads.RunAsync(run.Report);
            await Outage.RideOutAsync(() => store.Parts.AddAsync(campaign, Part.Simulation, number, report.ToBytes()), null, cancellation);
            if (wasSaved || checkpoint is not null)
            {
                await Outage.RideOutAsync(() => store.Parts.RemoveAsync(campaign, Part.Checkpoint, number), null, cancellation);
            }
        }

        progress(Finished(report));
        return report;
    }

    /// <summary>Returns whether a checkpoint was written.</summary>
    private async Task<bool> AddShardsAsync(
        Subject subject, MonteCarloRun run, Action<SimulationProgress> progress, CancellationToken cancellation)
    {
        using var surplus = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (stop, pace) = (surplus.Token, subject.ConclusionPart is null ? dispatcher.PointShards : dispatcher.CurveShards);
        var (isAdaptive, lastSaved) = (subject.Job.Options.Adaptive, time.GetTimestamp());
        Task? saving = null;

        async Task<Task<byte[]>?> StartAsync(int shard) => isAdaptive || shard < run.ExpectedShards
            ? await dispatcher.StartAsync(new WorkSource(subject.Campaign, pace), worker => worker.Simulate(subject, shard), stop)
            : null;

        // A shard beyond the adaptive stop is thrown away, so the run goes no further ahead than its forecast.
        int Lead() => (int)Math.Min(dispatcher.Lead, run.ExpectedShards - run.NextShard);

        try
        {
            await using var shards = InOrder.Run((int)run.NextShard, StartAsync, Lead).GetAsyncEnumerator(CancellationToken.None);
            while (!run.IsFinished && await shards.MoveNextAsync())
            {
                run.Add(ShardSummary.FromBytes(shards.Current));
                progress(new SimulationProgress(run.Trials, (double)run.NextShard / run.ExpectedShards));
                if (store.IsDurable && saving is null or { IsCompleted: true }
                    && time.GetElapsedTime(lastSaved) >= options.CheckpointInterval)
                {
                    // Not awaited: the trials go on while the database is slow or away, and a later checkpoint makes up for a lost one.
                    saving = store.Parts.ReplaceAsync(subject.Campaign, Part.Checkpoint, subject.Number, run.Checkpoint());
                    lastSaved = time.GetTimestamp();
                }
            }
        }
        finally
        {
            surplus.Cancel();
        }

        await (saving ?? Task.CompletedTask).Ended();
        return saving is not null;
    }
}

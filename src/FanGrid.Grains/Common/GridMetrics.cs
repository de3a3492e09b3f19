using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace FanGrid.Grains;

/// <summary>What one silo measures. It costs next to nothing until something listens.</summary>
internal sealed class GridMetrics
{
    public const string Name = "FanGrid";

    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600, 3600],
    };

    public GridMetrics(IMeterFactory meters, ComputeThreads threads)
    {
        var meter = meters.Create(Name);
        Points = meter.CreateCounter<long>("fangrid.points", "{point}", "Points reduced on this silo");
        Trials = meter.CreateCounter<long>("fangrid.trials", "{trial}", "Monte Carlo trials made on this silo");
        Work = meter.CreateHistogram("fangrid.work.duration", "s", "From a block or shard's arrival to its answer", advice: Seconds);
        Campaigns = meter.CreateHistogram("fangrid.campaign.duration", "s", "From a campaign's submission to its end", advice: Seconds);
        Batches = meter.CreateHistogram("fangrid.batch.duration", "s", "From a batch of samples' arrival to its commit", advice: Seconds);
        Queue = meter.CreateGauge<long>("fangrid.queue.depth", "{campaign}", "Unfinished campaigns in the whole cluster");
        meter.CreateObservableGauge("fangrid.compute.waiting", () => threads.Waiting, "{task}", "Work waiting for a compute thread");
    }

    public static ActivitySource Activities { get; } = new(Name);

    public Counter<long> Points { get; }

    public Counter<long> Trials { get; }

    public Histogram<double> Work { get; }

    public Histogram<double> Campaigns { get; }

    public Histogram<double> Batches { get; }

    public Gauge<long> Queue { get; }
}

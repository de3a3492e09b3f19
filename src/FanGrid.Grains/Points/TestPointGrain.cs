using System.Text;
using FanGrid.Reports;
using Orleans.Concurrency;

namespace FanGrid.Grains;

/// <summary>Owns one point: its results, its amendments and its Monte Carlo run.</summary>
[Reentrant, GrainType("test-point")]
internal sealed class TestPointGrain(
    Store store,
    ISiloMode mode,
    MonteCarloCoordinator coordinator,
    Revisions revisions,
    CampaignCache cache,
    ComputeThreads threads,
    TimeProvider time)
    : Grain, ITestPointGrain, IDisposable
{
    private static readonly TimeSpan LongestCall = TimeSpan.FromMilliseconds(250);

    private CancellationTokenSource _stop = new();
    private Task? _trials;
    private MonteCarloProgress _progress = new(0, 0);

    private CampaignKey Campaign => GrainAddresses.ParsePoint(this.GetPrimaryKeyString()).Campaign;

    private string Label => GrainAddresses.ParsePoint(this.GetPrimaryKeyString()).Label;

    public async Task<string> Results()
    {
        var (record, block, point) = await LocateAsync();
        var revision = new RevisionResults(store.Parts, Campaign, record.Job);
        var stored = await revision.BlockAsync(block);
        var isComplete = record.Job.Options.Budgets || record.Job.Version != CampaignJobs.Version;
        var readings = isComplete ? null : await ReadingsAsync(record.Job, block, point);
        var (result, ordinal) = await threads.RunAsync(() =>
        {
            // A campaign that stored no budgets has this point's worked out now, if by the same version.
            var results = readings is null
                ? ResultBlock.FromBytes(stored)
                : cache.Reduction(record.Job, readings).Reduce(readings, ResultDetail.Full);
            var place = readings is null ? point : 0;
            return (results.Points[place], results.FirstPoint + place);
        });
        if ((await revision.MonteCarloReportsAsync(ordinal, 1)).TryGetValue(ordinal, out var report))
        {
            result.MonteCarlo = MonteCarloReport.FromBytes(report);
        }

        return Encoding.UTF8.GetString(ResultsJson.Point(result, cache.Campaign(record.Job)));
    }

    public async Task<CampaignStatus> Amend(Amendment amendment)
    {
        amendment = amendment with { Point = Label };
        var (record, block, point) = await LocateAsync();
        var original = await ReadingsAsync(record.Job with { Amendments = null }, block, point);
        return await revisions.AmendAsync(Campaign.Id, amendment, job => Amendments.Apply(original, job.Amendments!, cache.Campaign(job)));
    }

    public async Task<MonteCarloProgress> RunTrials(CampaignJob job, long ordinal, byte[] readings)
    {
        if (_trials is null or { IsCanceled: true })
        {
            _stop.Dispose();
            _stop = new CancellationTokenSource();
            _trials = coordinator.RunAsync(new Subject(Campaign, job, ordinal, readings), now => _progress = now, _stop.Token);
        }

        var trials = _trials;
        _stop.CancelAfter(mode.StopsUnaskedAfter);
        await trials.WaitAsync(LongestCall, time).Ended();
        if (trials.IsCompleted && !trials.IsCanceled)
        {
            // A million points must not stay in memory until they are collected.
            DeactivateOnIdle();
            await trials;
        }

        return _progress;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => _stop.CancelAsync();

    public void Dispose() => _stop.Dispose();

    private async Task<PointBlock> ReadingsAsync(CampaignJob job, int block, int point) =>
        cache.Readings(job, await store.Parts.GetAsync(Campaign.AsSubmitted, Part.Readings, block)).Only(point);

    private async Task<(CampaignRecord Record, int Block, int Point)> LocateAsync()
    {
        var record = await store.Campaigns.FindAsync(Campaign) ?? throw Refusals.NoCampaign(Campaign);
        if (record.Status.State != CampaignState.Done)
        {
            throw Refusals.NotDone(record.Status);
        }

        return await PointIndex.FindAsync(store.Parts, Campaign, record.Blocks!.Value, Label) is var (block, point)
            ? (record, block, point)
            : throw Refusals.NotFound(Phrase.Of("service.no_point", Campaign.Id, Label));
    }
}

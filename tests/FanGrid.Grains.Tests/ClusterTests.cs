using FanGrid.Client;
using FanGrid.Metrology;
using FanGrid.Reports;
using FanGrid.Storage;

namespace FanGrid.Grains.Tests;

/// <summary>Whatever the cluster does or suffers, the results are those of one silo with one thread.</summary>
public sealed class ClusterTests(ClusterTests.Reference reference) : IClassFixture<ClusterTests.Reference>
{
    private const int Shards = 24;

    private static readonly RunOptions Long = new() { Trials = Shards * MonteCarloPlan.ShardTrials - 7, Seed = 5 };
    private static readonly RunOptions Adaptive = new() { Adaptive = true, Digits = 1, Sobol = true };
    private static readonly RunOptions FirstOrder = new() { Budgets = false };

    [Fact]
    public async Task Two_silos_both_reduce_and_both_simulate_and_give_the_bytes_of_one()
    {
        await using var grid = await TestGrid.StartAsync(silos: 2, threads: 2);

        Assert.Equal(
            reference.ManyPointsCsv, await grid.ResultsAsync(await grid.SubmitAsync(reference.ManyPoints, FirstOrder), ReportFormat.Csv));
        Assert.Equal(reference.LongJson, await grid.ResultsAsync(await grid.SubmitAsync(reference.OnePoint, Long)));
        Assert.Equal(reference.AdaptiveJson, await grid.ResultsAsync(await grid.SubmitAsync(reference.WithGuarantee, Adaptive)));
        Assert.All(grid.Cluster.Silos, silo => Assert.True(grid.Points(silo) > 0 && grid.Trials(silo) > 0, $"{silo.Name} did no work."));
    }

    [Fact]
    public async Task A_silo_that_joins_in_mid_run_takes_shards()
    {
        var joined = new TaskCompletionSource();
        await using var grid = await TestGrid.StartAsync(silos: 1, filter: AfterShards(4, _ => joined.Task));
        var submission = await grid.SubmitAsync(reference.OnePoint, Long);
        await Eventually.True("the first shards", () => grid.Trials() > 0);

        var newcomer = await grid.Cluster.StartAdditionalSiloAsync();
        await grid.Cluster.WaitForLivenessToStabilizeAsync();
        joined.SetResult();

        Assert.Equal(reference.LongJson, await grid.ResultsAsync(submission));
        Assert.True(grid.Trials(newcomer) > 0);
    }

    [Fact]
    public async Task A_silo_that_never_answers_its_shards_does_not_hold_the_run()
    {
        var released = new TaskCompletionSource();
        object? slow = null;
        await using var grid = await TestGrid.StartAsync(silos: 2, filter: AfterShards(2, worker =>
            (Interlocked.CompareExchange(ref slow, worker, null) ?? worker) == worker ? released.Task : Task.CompletedTask));

        var results = await grid.ResultsAsync(await grid.SubmitAsync(reference.OnePoint, Long));

        released.SetResult();
        Assert.NotNull(slow);
        Assert.Equal(reference.LongJson, results);
    }

    [Fact]
    public async Task Answers_that_are_lost_after_the_work_was_done_change_nothing()
    {
        var calls = 0;
        await using var grid = await TestGrid.StartAsync(silos: 2, filter: async context =>
        {
            await context.Invoke();
            if (context.Grain is WorkerGrain or CampaignGrain or TestPointGrain && Interlocked.Increment(ref calls) is < 60 and var call
                && call % 3 == 1)
            {
                throw new TimeoutException();
            }
        });

        Assert.Equal(reference.LongJson, await grid.ResultsAsync(await grid.SubmitAsync(reference.OnePoint, Long)));
    }

    [Fact]
    public async Task After_its_silo_is_killed_a_run_goes_on_by_itself_from_its_checkpoint()
    {
        const int Before = Shards / 2;
        var killed = new TaskCompletionSource();
        var isRestarted = false;
        await using var grid = await TestGrid.StartAsync(
            silos: 1, filter: AfterShards(Before, _ => isRestarted ? Task.CompletedTask : killed.Task));
        var submission = await grid.SubmitAsync(reference.OnePoint, Long);
        await Eventually.True("half of the shards", () => grid.Trials() == Before * MonteCarloPlan.ShardTrials);
        await Eventually.True("a checkpoint", async () => await grid.Store.Parts.FindAsync(submission.Key, Part.Checkpoint, 0) is not null);

        var heir = await grid.Cluster.StartAdditionalSiloAsync();
        await grid.Cluster.KillSiloAsync(grid.Cluster.Silos[0], TestContext.Current.CancellationToken);
        isRestarted = true;
        await Eventually.True(
            "the campaign to be done unasked",
            async () => (await grid.Store.Campaigns.FindAsync(submission.Key))!.Status.State == CampaignState.Done);

        Assert.Equal(reference.LongJson, await grid.ResultsAsync(submission));
        Assert.InRange(grid.Trials(heir), 1, Long.Trials!.Value - MonteCarloPlan.ShardTrials);
        Assert.Null(await grid.Store.Parts.FindAsync(submission.Key, Part.Checkpoint, 0));
    }

    [Fact]
    public async Task Work_of_an_older_version_is_done_under_this_one_and_that_of_a_newer_one_is_refused()
    {
        await using var grid = await TestGrid.StartAsync(silos: 1);
        var file = Files.CampaignFile.Open(reference.OnePoint.CampaignPath);
        var submission = new Submission(file.Text, file.Campaign, file.OpenReadings(), FirstOrder);
        Task SubmitAsync(string version) => (submission with { Job = submission.Job with { Version = version } }).SubmitAsync(grid.Calls);

        Assert.Contains("99.0.0", (await Assert.ThrowsAsync<FanGridException>(() => SubmitAsync("99.0.0"))).Message);
        await SubmitAsync("0.9.0");

        Assert.Contains($"FanGrid 0.9.0 read the files, and FanGrid {CampaignJobs.Version} worked", await grid.ResultsAsync(submission));
    }

    /// <summary>Lets so many shards through, and then has each wait on what <paramref name="hold"/> gives for its worker.</summary>
    private static IncomingGrainCallFilterDelegate AfterShards(int free, Func<object, Task> hold) => async context =>
    {
        if (context is { Grain: WorkerGrain, MethodName: nameof(IWorkerGrain.RunShard) } && (long)context.Request.GetArgument(1)! >= free)
        {
            await hold(context.Grain);
        }

        await context.Invoke();
    };

    public sealed class Reference : IAsyncLifetime
    {
        private readonly ScratchFolder _folder = new();

        public Reference()
        {
            OnePoint = TestCampaign.CopyTo(_folder.PathOf("one")).WithPoints(1);
            ManyPoints = TestCampaign.CopyTo(_folder.PathOf("many")).WithPoints(20_000);
            WithGuarantee = TestCampaign.CopyTo(_folder.PathOf("guarantee"));
        }

        public string LongJson { get; private set; } = "";

        public string AdaptiveJson { get; private set; } = "";

        public string ManyPointsCsv { get; private set; } = "";

        internal TestCampaign OnePoint { get; }

        internal TestCampaign ManyPoints { get; }

        internal TestCampaign WithGuarantee { get; }

        public async ValueTask InitializeAsync()
        {
            await using var grid = await TestGrid.StartAsync(silos: 1);
            LongJson = await grid.ResultsAsync(await grid.SubmitAsync(OnePoint, Long));
            AdaptiveJson = await grid.ResultsAsync(await grid.SubmitAsync(WithGuarantee, Adaptive));
            ManyPointsCsv = await grid.ResultsAsync(await grid.SubmitAsync(ManyPoints, FirstOrder), ReportFormat.Csv);
            Assert.Contains($"{Long.Trials}", LongJson);
            Assert.Contains("monte_carlo", AdaptiveJson);
        }

        public ValueTask DisposeAsync()
        {
            _folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

using CsCheck;
using FanGrid.Client;
using FanGrid.Files;
using FanGrid.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FanGrid.Grains.Tests;

public sealed class SchedulingTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void No_owner_is_served_twice_while_another_waits_and_each_keeps_its_order() => Gen.Int[0, 4].Array[0, 60].Sample(
        owners =>
        {
            var queue = new FairQueue<int, int>();
            Array.ForEach([.. owners.Index()], entry => queue.Add(entry.Item, entry.Index));
            var served = new List<(int Owner, int Item)>();
            while (queue.Take() is { } next)
            {
                served.Add(next);
            }

            var rounds = served.Select((entry, place) => served.Take(place).Count(earlier => earlier.Owner == entry.Owner)).ToList();
            Assert.Equal(rounds.Order(), rounds);
            Assert.Equal(owners.Index().Select(entry => (entry.Item, entry.Index)).Order(), served.OrderBy(entry => entry.Owner));
        },
        seed: "0000000000001");

    [Fact]
    public async Task Forty_long_runs_of_one_rig_hold_up_neither_its_small_work_nor_another_rigs_long_work()
    {
        await using var grid = await TestGrid.StartAsync(silos: 1);
        var busy = TestCampaign.CopyTo(_folder.PathOf("busy")).WithPoints(1);
        var other = TestCampaign.CopyTo(_folder.PathOf("other")).WithPoints(1).Replace("rig.yaml", TestCampaign.RigId, "other");
        for (ulong seed = 0; seed < 40; seed++)
        {
            await grid.SubmitAsync(busy, new RunOptions { Trials = 10_000_000_000, Seed = seed });
        }

        var small = await grid.SubmitAsync(busy, new RunOptions { Trials = 1000 });
        var large = await grid.SubmitAsync(other, new RunOptions { Trials = 10_000_000_000 });

        Assert.Contains("monte_carlo", await grid.ResultsAsync(small));
        await Eventually.True("the other rig's trials", async () => (await grid.Calls.Campaign(large.Key).Status()).Trials > 0);
    }

    [Fact]
    public async Task A_live_rig_is_answered_while_every_compute_thread_is_taken()
    {
        await using var grid = await TestGrid.StartAsync(silos: 1);
        var released = new TaskCompletionSource();
        var busy = grid.Cluster.Silos[0].ServiceProvider.GetRequiredService<ComputeThreads>()
            .RunAsync(() => released.Task.Wait(Eventually.Patience));
        var work = new RigWork("rig", grid.Database, () => grid.Cluster.Client);

        await work.GoLiveAsync();
        await work.StreamAsync(0, MadeUpStream.Dwell);

        Assert.Equal(1, (await grid.Calls.Grains.Rig("rig").Watch(seen: null)).Status.Captured);
        released.SetResult();
        Assert.True(await busy);
    }

    [Fact]
    public async Task A_campaign_that_loses_two_silos_without_progress_fails_and_can_be_resumed()
    {
        var isPoison = true;
        await using var grid = await TestGrid.StartAsync(silos: 1, filter: async context =>
        {
            if (isPoison && context is { Grain: WorkerGrain, MethodName: nameof(IWorkerGrain.Reduce) })
            {
                await new TaskCompletionSource().Task;
            }

            await context.Invoke();
        });
        var submission = await grid.SubmitAsync(TestCampaign.CopyTo(_folder.Root), new RunOptions());
        async Task<CampaignRecord> StoredAsync() => (await grid.Store.Campaigns.FindAsync(submission.Key))!;

        RunAttempt? last = null;
        for (var crash = 1; crash <= 2; crash++)
        {
            last = (await Eventually.Get("a run", StoredAsync, record => record.Attempt is not null && record.Attempt != last)).Attempt;
            var doomed = grid.Cluster.GetActiveSilos().Single();
            await grid.Cluster.StartAdditionalSiloAsync();

            // A silo that is killed in this process still runs its last steps, which a real one cannot.
            grid.Faults.Next = () => Fault.Refused;
            await grid.Cluster.KillSiloAsync(doomed, TestContext.Current.CancellationToken);
            grid.Faults.Next = () => Fault.None;
        }

        var failed = await Eventually.Get("it to fail", StoredAsync, record => record.Status.State == CampaignState.Failed);
        Assert.StartsWith("Two silos in a row died", failed.Status.Error);
        isPoison = false;
        await grid.Calls.MakeAsync(grains => grains.Campaign(submission.Key).Requeue());
        Assert.Empty(ReferenceCases.Misses("a-outlet-chamber-nozzles", await grid.ResultsAsync(submission)));
    }

    [Fact]
    public async Task An_upload_whose_first_blocks_were_cleared_away_is_not_sealed()
    {
        await using var grid = await TestGrid.StartAsync(silos: 1);
        var file = CampaignFile.Open(TestCampaign.CopyTo(_folder.Root).CampaignPath);
        var submission = new Submission(file.Text, file.Campaign, file.OpenReadings(), new RunOptions()) { BlockPoints = 4 };
        var sent = 0;
        async Task ClearAwayOnceAsync()
        {
            if (++sent == 1)
            {
                await grid.Calls.Campaign(submission.Key).Discard();
                await submission.OpenAsync(grid.Calls);
            }
        }

        await submission.OpenAsync(grid.Calls);
        var refused = await Assert.ThrowsAsync<FanGridException>(() => submission.SendAsync(grid.Calls, ClearAwayOnceAsync));

        Assert.Contains("Send it again", refused.Message);
        await submission.SubmitAsync(grid.Calls);
        Assert.Empty(ReferenceCases.Misses("a-outlet-chamber-nozzles", await grid.ResultsAsync(submission)));
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FanGrid.Grains.Tests;

/// <summary>Fails the nth operation on the store, for every n. The store must end as it does after an undisturbed run.</summary>
public sealed class NthOperationTests
{
    /// <summary>A lasting failure meets every operation from the nth on, until the callers and the sweep have tried this many.</summary>
    private const int Lasting = 5;

    private static readonly Dictionary<string, (Func<RigWork, Task> Before, Func<RigWork, Task> Act)> Scenes = new()
    {
        ["submission"] = (_ => Task.CompletedTask, work => work.SubmitAsync()),
        ["amendment"] = (work => work.SubmitAsync(), work => work.AmendAsync()),
        ["correction"] = (work => work.SubmitAsync(), work => work.CorrectAsync()),
        ["withdrawal"] = (work => work.SubmitAsync(), work => work.WithdrawAsync()),
        ["capture"] = (_ => Task.CompletedTask, StreamAndCaptureAsync),
        ["close"] = (StreamAndCaptureAsync, work => work.CloseAsync()),
    };

    private int _rigs;

    public static TheoryData<string> SceneNames => [.. Scenes.Keys];

    [Theory]
    [MemberData(nameof(SceneNames))]
    public async Task Whichever_operation_fails_the_store_ends_the_same(string scene)
    {
        // The test sweeps by itself, so that the nth operation is always one of the scene's.
        await using var grid = await TestGrid.StartAsync(silos: 1, configure: silo => silo.Services
            .AddSingleton<TimeProvider, HastyTime>()
            .AddSingleton(new GridOptions { Threads = 1, SweepInterval = Timeout.InfiniteTimeSpan }));
        var (undisturbed, operations) = await PlayAsync(grid, scene, Fault.None, first: 0, count: 0);
        Assert.DoesNotContain("Failed", undisturbed);
        Assert.InRange(operations, 4, 200);

        var runs = 0;
        foreach (var (fault, count) in new[] { (Fault.Refused, 1), (Fault.AnswerLost, 1), (Fault.Refused, Lasting), (Fault.AnswerLost, Lasting) })
        {
            for (var n = 1; n <= operations; n++)
            {
                var (stored, _) = await PlayAsync(grid, scene, fault, n, count);
                RigWork.AssertSame(undisturbed, stored, $"{fault} {count} times from operation {n}");
                runs++;
            }
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"{scene}: {operations} operations, {runs} runs.");
    }

    // The seventh batch completes a steady window, which is captured by itself.
    private static async Task StreamAndCaptureAsync(RigWork work)
    {
        await work.GoLiveAsync();
        await work.StreamAsync(0, 8);
        await work.CaptureAsync(2);
    }

    private async Task<(string Stored, int Operations)> PlayAsync(TestGrid grid, string scene, Fault fault, int first, int count)
    {
        var work = new RigWork($"rig-{++_rigs}", grid.Database, () => grid.Cluster.Client);
        await Scenes[scene].Before(work);
        await SettleAsync(work, () => Task.CompletedTask);

        var operations = 0;
        grid.Faults.Next = () => Interlocked.Increment(ref operations) is var n && n >= first && n < first + count ? fault : Fault.None;
        await Scenes[scene].Act(work);
        var sweeper = grid.Cluster.Silos[0].ServiceProvider.GetServices<IHostedService>().OfType<Sweeper>().Single();
        await SettleAsync(work, () => count > 0 && operations >= first ? sweeper.SweepAsync() : Task.CompletedTask);
        grid.Faults.Next = () => Fault.None;
        return (await work.StoredAsync(), operations);
    }

    private static async Task SettleAsync(RigWork work, Func<Task> sweep)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        for (var look = 1; !await work.IsSettledAsync(); look++)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(4), patience.Token);
            await (look % 25 == 0 ? sweep() : Task.CompletedTask).Ended();
        }
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FanGrid.Grains.Tests;

/// <summary>Fails the nth operation on the store, for every n. The store must end as it does after an undisturbed run.</summary>
public sealed class NthOperationTests
{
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
        await using var grid = await TestGrid.StartAsync(silos: 1, configure: Hasten);
        var (undisturbed, operations) = await PlayAsync(grid, scene, _ => Fault.None);
        Assert.DoesNotContain("Failed", undisturbed);
        Assert.InRange(operations, 4, 200);

        for (var n = 1; n <= operations; n++)
        {
            foreach (var fault in new[] { Fault.Refused, Fault.AnswerLost })
            {
                var (stored, _) = await PlayAsync(grid, scene, number => number == n ? fault : Fault.None);
                RigWork.AssertSame(undisturbed, stored, $"{fault} at operation {n}");
            }

            RigWork.AssertSame(undisturbed, await PlayWithLastingFailureAsync(grid, scene, n), $"failures from operation {n} on");
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"{scene}: {operations} operations.");
    }

    // The test sweeps by itself, so that the nth operation is always one of the scene's.
    private static void Hasten(ISiloBuilder silo) => silo.Services
        .AddSingleton<TimeProvider, HastyTime>()
        .AddSingleton(new GridOptions { Threads = 1, SweepInterval = Timeout.InfiniteTimeSpan });

    private static Task SweepAsync(TestGrid grid) =>
        grid.Cluster.Silos[0].ServiceProvider.GetServices<IHostedService>().OfType<Sweeper>().Single().SweepAsync();

    // The seventh batch completes a steady window, which is captured by itself.
    private static async Task StreamAndCaptureAsync(RigWork work)
    {
        await work.GoLiveAsync();
        await work.StreamAsync(0, 8);
        await work.CaptureAsync(2);
    }

    private async Task<(string Stored, int Operations)> PlayAsync(TestGrid grid, string scene, Func<int, Fault> faultAt)
    {
        var work = new RigWork($"rig-{++_rigs}", grid.Database, () => grid.Cluster.Client);
        await Scenes[scene].Before(work);
        await SettleAsync(work, () => Task.CompletedTask);

        var operations = 0;
        var isDisturbed = false;
        grid.Faults.Next = () =>
        {
            var fault = faultAt(Interlocked.Increment(ref operations));
            isDisturbed |= fault != Fault.None;
            return fault;
        };
        await Scenes[scene].Act(work);
        await SettleAsync(work, () => isDisturbed ? SweepAsync(grid) : Task.CompletedTask);
        grid.Faults.Next = () => Fault.None;
        return (await work.StoredAsync(), operations);
    }

    /// <summary>One silo never reaches the store again. Another, which knows only what was stored, must do the rest.</summary>
    private async Task<string> PlayWithLastingFailureAsync(TestGrid heir, string scene, int first)
    {
        await using var doomed = await TestGrid.StartAsync(silos: 1, configure: Hasten, twinOf: heir);
        var operations = 0;
        var work = new RigWork($"rig-{++_rigs}", heir.Database, () => (operations >= first ? heir : doomed).Cluster.Client);
        await Scenes[scene].Before(work);
        await SettleAsync(work, () => Task.CompletedTask);

        doomed.Faults.Next = () => Interlocked.Increment(ref operations) >= first ? Fault.Refused : Fault.None;
        await Scenes[scene].Act(work);
        await SettleAsync(work, () => operations >= first ? SweepAsync(heir) : Task.CompletedTask);
        return await work.StoredAsync();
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

using System.Collections.Concurrent;
using FanGrid.Client;
using FanGrid.Metrology;
using FanGrid.Storage;
using Orleans.Configuration;

namespace FanGrid.Grains.Tests;

/// <summary>
/// Labs work on two clusters that share one store without knowing of each other, so that grains are active twice. Silos are
/// killed, replies are lost and the store fails. Each rig must end as it does on one undisturbed silo.
/// The seed sets the sequence of faults; which call meets each depends on the threads. scripts/storm runs a long one.
/// </summary>
public sealed class StormTests
{
    private const int RigsAtOnce = 3;
    private const int FaultsPerKill = 25;

    private static readonly int Wanted = int.Parse(Environment.GetEnvironmentVariable("FANGRID_STORM_FAULTS") ?? "60");
    private static readonly int Seed = int.Parse(Environment.GetEnvironmentVariable("FANGRID_STORM_SEED") ?? "1");

    private readonly Random _random = new(Seed);
    private readonly ConcurrentDictionary<string, int> _counts = [];
    private int _faults;
    private int _rigs;

    [Fact]
    public async Task Every_rig_ends_as_it_does_on_one_undisturbed_silo()
    {
        var store = Environment.GetEnvironmentVariable("FANGRID_STORM_STORE") ?? "PostgreSQL";
        using var postgres = store == "SQLite" ? null : new PostgresServer();
        string undisturbed;
        await using (var calm = await TestGrid.StartAsync(silos: 1, postgres: postgres?.NewDatabase()))
        {
            undisturbed = await WorkAsync(calm, calm);
        }

        await using var grid = await TestGrid.StartAsync(2, 1, LoseReplyAsync, FindDeadSilosQuickly, postgres: postgres?.NewDatabase());
        await using var twin = await TestGrid.StartAsync(1, 1, LoseReplyAsync, FindDeadSilosQuickly, twinOf: grid);
        grid.Faults.Next = NextStoreFault;
        twin.Faults.Next = NextStoreFault;

        var labs = Task.WhenAll(Enumerable.Range(0, RigsAtOnce).Select(async _ =>
        {
            while (_faults < Wanted || _counts.GetValueOrDefault("killed silos") < 2)
            {
                var stored = await WorkAsync(grid, twin);
                RigWork.AssertSame(undisturbed, stored, $"the storm of seed {Seed}");
                Count("rigs compared", isFault: false);
            }
        }));
        await KillSilosAsync(grid, labs);
        await labs;

        Assert.DoesNotContain("Failed", undisturbed);
        Assert.Contains("lost replies", _counts.Keys);
        Assert.Contains("store errors", _counts.Keys);
        var counts = _counts.OrderBy(count => count.Key).Select(count => $"{count.Value} {count.Key}");
        TestContext.Current.TestOutputHelper!.WriteLine($"Storm on {store}, seed {Seed}: {_faults} faults; {string.Join(", ", counts)}.");
    }

    private static void FindDeadSilosQuickly(ISiloBuilder silo) => silo
        .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(10))
        .Configure<ClusterMembershipOptions>(membership => membership.ProbeTimeout = TimeSpan.FromSeconds(2));

    private async Task<string> WorkAsync(TestGrid grid, TestGrid twin)
    {
        IGrainFactory NextGateway() => (OneIn(3) ? twin : grid).Cluster.Client;
        var rig = $"rig-{Interlocked.Increment(ref _rigs)}";
        var work = new RigWork(rig, grid.Database, NextGateway) { Trials = 2 * MonteCarloPlan.ShardTrials };
        Func<Task>[] steps =
        [
            work.SubmitAsync, work.AmendAsync, work.GoLiveAsync, () => work.StreamAsync(0, 2 * MadeUpStream.Dwell), work.CloseAsync,
            work.CorrectAsync,
        ];
        foreach (var step in steps)
        {
            await step();
            await Eventually.True($"the work of {rig} to end", async () => await work.IsSettledAsync() && !await ResumeAsync(grid, rig));
        }

        return await work.StoredAsync();
    }

    /// <summary>
    /// An innocent campaign that loses two silos in a row is failed, and its operator then resumes it. No other may fail.
    /// </summary>
    private async Task<bool> ResumeAsync(TestGrid grid, string rig)
    {
        var failed = await grid.Database.QueryAsync(
            $"SELECT status FROM campaigns WHERE rig = {rig} AND state = 'Failed'", CampaignRows.ReadStatus);
        foreach (var status in failed)
        {
            Assert.StartsWith("Two silos in a row died", status.Error);
            await grid.Calls.MakeAsync(grains => grains.Campaign(status.Key).Requeue());
            Count("campaigns resumed", isFault: false);
        }

        return failed is not [];
    }

    private async Task KillSilosAsync(TestGrid grid, Task labs)
    {
        for (var kills = 1; ; kills++)
        {
            await Eventually.True("more faults", () => labs.IsCompleted || _faults >= kills * FaultsPerKill, TimeSpan.FromMinutes(10));
            if (labs.IsCompleted)
            {
                return;
            }

            await grid.Cluster.KillSiloAsync(grid.Cluster.GetActiveSilos().ElementAt(OneIn(2) ? 0 : 1));
            Count("killed silos");
            await grid.Cluster.StartAdditionalSiloAsync();
        }
    }

    private async Task LoseReplyAsync(IIncomingGrainCallContext context)
    {
        await context.Invoke();
        if (context.Grain.GetType().Assembly == typeof(CampaignGrain).Assembly && OneIn(40))
        {
            Count("lost replies");
            throw new TimeoutException();
        }
    }

    private Fault NextStoreFault()
    {
        if (!OneIn(80))
        {
            return Fault.None;
        }

        Count("store errors");
        return OneIn(2) ? Fault.Refused : Fault.AnswerLost;
    }

    private bool OneIn(int cases)
    {
        lock (_random)
        {
            return _random.Next(cases) == 0;
        }
    }

    private void Count(string kind, bool isFault = true)
    {
        _counts.AddOrUpdate(kind, 1, (_, count) => count + 1);
        Interlocked.Add(ref _faults, isFault ? 1 : 0);
    }
}

using System.Diagnostics;
using System.Net;
using Microsoft.Data.Sqlite;

namespace FanGrid.Cli.Tests;

[Collection(nameof(RealCluster))]
public sealed class DurabilityTests(ClusterFixture cluster) : ServerTest
{
    private static readonly TimeSpan MovesAgainWithin = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan RestartsWithin = TimeSpan.FromSeconds(45);

    [Fact]
    public async Task When_one_of_two_silos_is_killed_the_other_finishes_with_the_same_results()
    {
        var silos = await ServeTwoAsync(["--database", cluster.Postgres.NewDatabase()]);
        var id = await UnderWayAsync(silos);

        silos[0].Process.Kill();
        var clock = Stopwatch.StartNew();
        await silos[1].Api.WaitAsync(id, "the survivor to answer", _ => true, MovesAgainWithin);
        var atFirstAnswer = await silos[1].TrialsAsync();

        // A fast survivor finishes the rest of the run before it has noticed that the other silo is dead.
        await Eventually.True(
            "work to move again or to be done",
            async () => await silos[1].TrialsAsync() > atFirstAnswer + 1e6
                || (string?)(await silos[1].Api.TryGetAsync($"campaigns/{id}"))?["state"] == "done",
            MovesAgainWithin - clock.Elapsed);
        TestContext.Current.TestOutputHelper!.WriteLine($"Work moved again after {clock.Elapsed.TotalSeconds:F1} s.");

        Assert.Equal(cluster.EmbeddedResults, await silos[1].Api.ResultsAsync(id));
    }

    [Theory]
    [InlineData("PostgreSQL")]
    [InlineData("SQLite")]
    public async Task When_all_silos_are_killed_a_restart_on_new_ports_finishes_the_work_unasked(string store)
    {
        string[] options = store == "SQLite" ? ["--data", "data"] : ["--database", cluster.Postgres.NewDatabase()];
        var silos = store == "SQLite" ? [await ServeAsync(options)] : await ServeTwoAsync(options);
        var id = await UnderWayAsync(silos);

        Array.ForEach(silos, silo => silo.Process.Kill());
        var clock = Stopwatch.StartNew();
        var heir = await ServeAsync(options);
        Assert.InRange(clock.Elapsed, TimeSpan.Zero, RestartsWithin);
        TestContext.Current.TestOutputHelper!.WriteLine($"Ready after {clock.Elapsed.TotalSeconds:F1} s.");
        await Eventually.True("work to go on unasked", async () => await heir.TrialsAsync() > 0);

        Assert.Equal(cluster.EmbeddedResults, await heir.Api.ResultsAsync(id));
    }

    [Theory]
    [InlineData("PostgreSQL")]
    [InlineData("SQLite")]
    public async Task A_backup_taken_in_mid_run_is_restored_and_finishes_the_work(string store)
    {
        var database = store == "SQLite" ? null : cluster.Postgres.NewDatabase();
        var original = await ServeAsync(database is null ? ["--data", "data"] : ["--database", database]);
        var id = await UnderWayAsync([original]);

        string[] restored = database is null
            ? ["--data", RestoreSqliteBackupOf("data")]
            : ["--database", cluster.Postgres.RestoreBackupOf(database)];
        original.Process.Kill();

        Assert.Equal(cluster.EmbeddedResults, await (await ServeAsync(restored)).Api.ResultsAsync(id));
    }

    [Fact]
    public async Task While_PostgreSQL_is_away_the_answer_is_503_and_afterwards_the_work_is_finished()
    {
        var silos = await ServeTwoAsync(["--database", cluster.Postgres.NewDatabase()]);
        var id = await UnderWayAsync(silos);
        var api = silos[0].Api;

        cluster.Postgres.Crash();
        try
        {
            await ServiceApi.RefusalAsync(api.Get("/healthz"), HttpStatusCode.ServiceUnavailable);
            await ServiceApi.RefusalAsync(api.Get($"campaigns/{id}"), HttpStatusCode.ServiceUnavailable);
            using var refused = await api.Post("campaigns", ServiceApi.Parts(cluster.Campaign));
            Assert.Equal((HttpStatusCode.ServiceUnavailable, true), (refused.StatusCode, refused.Headers.RetryAfter is not null));
        }
        finally
        {
            cluster.Postgres.Start();
        }

        Assert.Equal(cluster.EmbeddedResults, await api.ResultsAsync(id));
        await silos[1].Api.DoneAsync(await api.SubmitAsync(cluster.Campaign));
    }

    [Fact]
    public async Task A_silo_leaves_in_order_on_SIGTERM_while_a_client_of_the_cluster_gets_the_same_results()
    {
        var database = cluster.Postgres.NewDatabase();
        var silos = await ServeTwoAsync(["--database", database]);
        using var client = new FanGridProcess(
            Folder.Root, ["run", cluster.Campaign.CampaignPath, "--trials", $"{cluster.Trials}", "--cluster", database]);
        await Eventually.True("work on the silo that will leave", async () => await silos[0].TrialsAsync() > 0);

        Assert.Equal(0, (await silos[0].Process.TerminateAsync()).Status);

        (await client.EndAsync()).Exits(0);
        Assert.Equal(cluster.EmbeddedResults, File.ReadAllText(Folder.PathOf("out", "results.json")));

        // By a gateway too; and the cluster knows the campaign, so it makes no trial again.
        var before = await silos[1].TrialsAsync();
        string[] again =
            ["run", cluster.Campaign.CampaignPath, "--trials", $"{cluster.Trials}", "--cluster", silos[1].Gateway, "--out", "again"];
        (await FanGridProcess.RunAsync(Folder.Root, again)).Exits(0);
        Assert.Equal(cluster.EmbeddedResults, File.ReadAllText(Folder.PathOf("again", "results.json")));
        Assert.Equal(before, await silos[1].TrialsAsync());
    }

    [Fact]
    public async Task The_script_starts_a_cluster_that_shares_the_work_and_stops_it_again()
    {
        var first = LoopbackPort.Next(count: 6);
        using var script = new FanGridProcess(
            Folder.Root,
            ["2", cluster.Postgres.NewDatabase(), "--threads", "1"],
            new() { ["PORT"] = $"{first}", ["FANGRID"] = FanGridProcess.Program },
            Repository.PathOf("deploy", "local-cluster.sh"));
        await Eventually.True("the script's cluster", () => script.Output.Contains("is ready") || script.HasEnded);
        using ServiceApi one = new($"http://127.0.0.1:{first}"), other = new($"http://127.0.0.1:{first + 3}");

        await other.DoneAsync(await one.SubmitAsync(cluster.Campaign, "trials=1e6"));

        Assert.All(
            await Task.WhenAll(one.TextAsync("/metrics"), other.TextAsync("/metrics")),
            metrics => Assert.Contains("fangrid_trials_total", metrics));
        Assert.Equal(0, (await script.TerminateAsync()).Status);
        Assert.Null(await one.TryGetAsync("/healthz") ?? await other.TryGetAsync("/healthz"));
    }

    [Fact]
    public async Task A_gateway_that_is_not_there_is_one_clear_error()
    {
        var outcome = await FanGridProcess.RunAsync(
            Folder.Root, "run", cluster.Campaign.Folder, "--cluster", $"127.0.0.1:{LoopbackPort.Next()}");

        Assert.Contains("no gateway answers", outcome.Exits(2).Errors);
    }

    private string RestoreSqliteBackupOf(string data)
    {
        var restored = Directory.CreateDirectory(Folder.PathOf("restored")).FullName;
        using var source = new SqliteConnection($"Data Source={Folder.PathOf(data, "fangrid.db")};Pooling=false");
        source.Open();
        using var backup = new SqliteCommand(
            "VACUUM INTO $file", source)
        { Parameters = { new("$file", Path.Combine(restored, "fangrid.db")) } };
        backup.ExecuteNonQuery();
        return restored;
    }

    /// <summary>Submits the long campaign, and returns when every silo is at work on it.</summary>
    private async Task<string> UnderWayAsync(ServerProcess[] silos)
    {
        // The first scrape is slow, and must not use up the run.
        await Task.WhenAll(silos.Select(silo => silo.TrialsAsync()));
        var id = await silos[0].Api.SubmitAsync(cluster.Campaign, $"trials={cluster.Trials}");
        foreach (var silo in silos)
        {
            await Eventually.True("trials on every silo", async () => await silo.TrialsAsync() > 0);
        }

        Assert.Equal("running", (string?)(await silos[0].Api.GetAsync($"campaigns/{id}"))["state"]);
        return id;
    }
}

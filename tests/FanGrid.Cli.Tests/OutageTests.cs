using System.Diagnostics;
using System.Net;
using static FanGrid.Testing.MadeUpStream;
using static FanGrid.Testing.ServiceApi;

namespace FanGrid.Cli.Tests;

/// <summary>
/// Failures in which nothing closes a connection. The limits of time lie well below what the defaults of Orleans and Npgsql
/// give.
/// </summary>
[Collection(nameof(RealCluster))]
public sealed class OutageTests(ClusterFixture cluster) : ServerTest
{
    [Fact]
    public async Task The_rigs_of_a_hung_silo_move_to_another()
    {
        var silos = await ServeTwoAsync(["--database", cluster.Postgres.NewDatabase()]);
        string[] rigs = [.. Enumerable.Range(1, 12).Select(number => $"rig-{number}")];
        foreach (var (index, rig) in rigs.Index())
        {
            var api = silos[index % 2].Api;
            await api.GoLiveAsync(TestCampaign.CopyTo(Folder.PathOf(rig)).AsLive().Replace("rig.yaml", TestCampaign.RigId, rig));
            await api.StreamAsync(rig, 0, 1);
        }

        var hung = new Frozen(silos[0].Process.Id);
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(rigs.Select(rig => Eventually.True($"{rig} to take samples", async () =>
        {
            using var answer = await silos[1].Api.Post($"rigs/{rig}/samples", Batch(1));
            return answer.IsSuccessStatusCode;
        })));

        TestContext.Current.TestOutputHelper!.WriteLine($"All rigs took samples again after {clock.Elapsed.TotalSeconds:F1} s.");
        Assert.InRange(clock.Elapsed.TotalSeconds, 1, 25);
        hung.Dispose();
        Assert.Contains("must be started again", (await silos[0].Process.EndAsync()).Exits(2).Errors);
    }

    [Fact]
    public async Task A_frozen_database_gives_503_and_the_silo_stays_alive()
    {
        var api = (await ServeAsync(["--database", cluster.Postgres.NewDatabase()])).Api;
        await api.GetAsync("campaigns");

        using (cluster.Postgres.Freeze())
        {
            var clock = Stopwatch.StartNew();
            await RefusalAsync(api.Get("campaigns"), HttpStatusCode.ServiceUnavailable);
            TestContext.Current.TestOutputHelper!.WriteLine($"503 came after {clock.Elapsed.TotalSeconds:F1} s.");
            await RefusalAsync(api.Get("/healthz"), HttpStatusCode.ServiceUnavailable);
            Assert.InRange(clock.Elapsed.TotalSeconds, 0, 12);
            Assert.Equal("alive", await api.TextAsync("/livez"));
        }

        await ReadyAsync(api);
    }

    [Fact]
    public async Task After_a_switchover_the_silo_follows_the_primary_and_is_not_ready_in_between()
    {
        using var first = new PostgresServer();
        var name = first.NewDatabase().Split('=')[^1];
        using var second = first.StartStandby();
        var both = await ServeAsync(
            ["--database", $"Host=127.0.0.1:{first.Port},127.0.0.1:{second.Port};Username=fangrid;Database={name}"]);
        var one = await ServeAsync(["--database", $"Host=127.0.0.1:{first.Port};Username=fangrid;Database={name}"]);

        first.RestartAsStandby();
        await Eventually.True("the standby to answer reads", async () => await one.Api.TryGetAsync("campaigns") is not null);
        await RefusalAsync(one.Api.Get("/healthz"), HttpStatusCode.ServiceUnavailable);
        await RefusalAsync(both.Api.Get("/healthz"), HttpStatusCode.ServiceUnavailable);
        one.Process.Kill();
        second.Promote();

        await ReadyAsync(both.Api);

        // The killed silo is still in the cluster for some seconds, and a request that is sent to it gets 503.
        await Eventually.True("a submission to be taken", async () =>
        {
            using var answer = await both.Api.Post("campaigns", Parts(cluster.Campaign));
            return answer.IsSuccessStatusCode;
        });
        await both.Api.DoneAsync(await both.Api.SubmitAsync(cluster.Campaign));
    }

    [Fact]
    public async Task A_silo_with_the_wrong_certificate_or_none_says_so_in_one_line()
    {
        var authority = new TestAuthority("Lab");
        var database = cluster.Postgres.NewDatabase();
        var running = await ServeAsync(
            ["--database", database, "--cluster-certificate", Folder.Write("right.pem", authority.Issue("right"))]);

        foreach (var options in new string[][] { ["--cluster-certificate", Folder.Write("wrong.pem", authority.Issue("wrong"))], [] })
        {
            var outcome = await FanGridProcess.RunAsync(
                Folder.Root, ["serve", "--urls", $"http://127.0.0.1:{LoopbackPort.Next()}", "--database", database, .. options]);
            Assert.Contains("Give every silo the same file", Assert.Single(outcome.Exits(2).Errors.TrimEnd().Split('\n')));
        }

        Assert.DoesNotContain("   at ", running.Process.Errors);
    }

    [Fact]
    public async Task A_gateway_behind_a_forwarded_port_is_explained()
    {
        var server = await ServeAsync([]);
        using var forwarded = new LoopbackRelay(IPEndPoint.Parse(server.Gateway).Port);

        var outcome = await FanGridProcess.RunAsync(Folder.Root, "run", cluster.Campaign.CampaignPath, "--cluster", forwarded.Address);

        Assert.Contains("forwarded port", outcome.Exits(2).Errors);
    }

    private static Task ReadyAsync(ServiceApi api) =>
        Eventually.True("the silo to be ready", async () => await api.TryGetAsync("/healthz") is not null);
}

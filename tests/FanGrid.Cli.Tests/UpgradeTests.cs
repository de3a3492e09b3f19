using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using FanGrid.Grains;

namespace FanGrid.Cli.Tests;

/// <summary>Release 1.0's stores, command line and typed client, against this version's service.</summary>
[Collection(nameof(RealCluster))]
public sealed class UpgradeTests(ClusterFixture cluster) : ServerTest
{
    private const string Release = "1.0.0";

    private static readonly string Fixtures = Repository.PathOf("tests", "FanGrid.Cli.Tests", "Releases");

    [Theory]
    [InlineData("sqlite", null)]
    [InlineData("postgres", "UTF8")]
    [InlineData("postgres", "SQL_ASCII")]
    public async Task A_store_that_was_killed_in_mid_work_keeps_its_results_and_finishes_the_rest(string kind, string? encoding)
    {
        var made = JsonNode.Parse(File.ReadAllText(Path.Combine(Fixtures, Release, $"{kind}.json")))!;
        var api = (await ServeAsync(Restore(kind, encoding))).Api;

        foreach (var (path, digest) in made["finished"]!.AsObject())
        {
            var bytes = await api.Http.GetByteArrayAsync(path, TestContext.Current.CancellationToken);
            Assert.True((string?)digest == Convert.ToHexStringLower(SHA256.HashData(bytes)), $"{path} has other bytes than 1.0 gave.");
        }

        var running = (string)made["running"]!;
        Assert.Equal(running, (string?)Assert.Single((await api.GetAsync("campaigns?q=20°"))["campaigns"]!.AsArray())!["id"]);
        Assert.Equal(1, (int)(await api.DoneAsync(running))["changes"]!["points"]!);
        var resumed = await api.GetAsync($"campaigns/{running}/results.json?revision=1");
        (await FanGridProcess.RunAsync(Folder.Root, "run", Path.Combine(Fixtures, "long", "campaign.yaml"), "--trials", "2e7")).Exits(0);
        Assert.Equal(CampaignJobs.Version, (string?)resumed["provenance"]!["version"]);
        Assert.Equal(Results("out")["points"]!.ToJsonString(), resumed["points"]!.ToJsonString());

        await api.PostAsync($"campaigns/{made["amended"]}/points/3/amendments", new { reason = "Made up", exclude = true });
        Assert.Equal(2, (int)(await api.DoneAsync((string)made["amended"]!))["rejected"]!);

        Assert.Equal(3, (int)(await api.GetAsync($"rigs/{TestCampaign.RigId}"))["samples"]!);
        await api.PostAsync($"rigs/{TestCampaign.RigId}/capture");
        await api.PostAsync($"campaigns/{made["live"]}/close");
        Assert.Equal(2, (int)(await api.DoneAsync((string)made["live"]!))["points"]!);
    }

    [Fact]
    public async Task The_store_is_not_migrated_under_a_silo_of_the_old_release()
    {
        var database = cluster.Postgres.NewDatabase();
        var old = await ServeAsync(["--database", database], program: await BuiltAsync("tool", "fangrid"));

        var refused = await Assert.ThrowsAsync<Client.FanGridException>(() => Storage.Store.OpenPostgresAsync(database));
        await old.Process.TerminateAsync();

        Assert.Contains("Stop them all", refused.Message);
        await (await Storage.Store.OpenPostgresAsync(database)).DisposeAsync();
    }

    [Fact]
    public async Task The_old_command_line_gets_this_versions_numbers_and_is_told_so()
    {
        var server = await ServeAsync([]);
        string[] run = ["run", ReferenceCases.Folder, "--trials", "1000", "--format", "json,csv,xlsx,html"];

        using var old = new FanGridProcess(
            Folder.Root, [.. run, "--cluster", server.Gateway, "--out", "old"], program: await BuiltAsync("tool", "fangrid"));
        (await old.EndAsync()).Exits(0);
        (await FanGridProcess.RunAsync(Folder.Root, [.. run, "--out", "new"])).Exits(0);

        Assert.All(ReferenceCases.Names, name =>
        {
            Assert.Contains($"FanGrid {CampaignJobs.Version} worked out the results", Results($"old/{name}").ToJsonString());
            var figures = Figures(Results($"old/{name}")["points"]);
            Assert.NotEmpty(figures);
            Assert.Empty(figures.Except(Figures(Results($"new/{name}")["points"])));
        });
    }

    [Fact]
    public async Task Every_call_of_the_old_typed_client_works()
    {
        var server = await ServeAsync([]);
        var campaign = TestCampaign.CopyTo(Folder.PathOf("campaign"));
        var batch = MadeUpStream.Batch(0);
        batch["columns"]![6] = "meter_dp [mbar]";
        batch["columns"]!.AsArray().Add("barometer [hPa]");
        batch["rows"]!.AsArray().ToList().ForEach(row => row!.AsArray().Add(974.8));

        using var program = new FanGridProcess(
            Folder.Root, [server.Gateway, campaign.Folder, batch.ToJsonString()], program: await BuiltAsync("client", "client"));

        Assert.Equal(
            "file: Done\npoint: 3\nendless: Cancelled\nsamples: 5\ncaptured: 2\nlive: Done\nrefused: NotFound\n",
            (await program.EndAsync()).Exits(0).Output);
        Assert.Empty(ReferenceCases.Misses("a-outlet-chamber-nozzles", File.ReadAllText(Folder.PathOf("results.json"))));
    }

    private static async Task<string> BuiltAsync(string folder, string program)
    {
        using var build = new FanGridProcess(Repository.Root, [Release], program: Repository.PathOf("scripts", "build-release"));
        await Eventually.True("the old release to be built", () => build.HasEnded, TimeSpan.FromMinutes(10));
        (await build.EndAsync()).Exits(0);
        return Repository.PathOf("artifacts", "releases", Release, folder, program);
    }

    /// <summary>The figures that both versions write. A newer one may add fields and results.</summary>
    private static List<string> Figures(JsonNode? points) =>
    [
        .. from point in points!.AsArray()
           from result in point!["results"]?.AsObject() ?? []
           select $"{point["point"]} {result.Key} {result.Value!["value"]} {result.Value["U"]} {result.Value["monte_carlo"]?["u"]}",
    ];

    private JsonNode Results(string folder) => JsonNode.Parse(File.ReadAllText(Folder.PathOf(folder, "results.json")))!;

    private string[] Restore(string kind, string? encoding)
    {
        using var packed = new GZipStream(File.OpenRead(Path.Combine(Fixtures, Release, $"{kind}.gz")), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        packed.CopyTo(bytes);
        if (encoding is not null)
        {
            return ["--database", cluster.Postgres.Restore(bytes.ToArray(), encoding)];
        }

        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(Folder.PathOf("data")).FullName, "fangrid.db"), bytes.ToArray());
        return ["--data", "data"];
    }
}

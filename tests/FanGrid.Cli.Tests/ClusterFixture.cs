using System.Diagnostics;

namespace FanGrid.Cli.Tests;

/// <summary>A PostgreSQL, a campaign that takes long enough to be interrupted, and the embedded run's results of it.</summary>
public sealed class ClusterFixture : IAsyncLifetime
{
    private static readonly TimeSpan LongEnough = TimeSpan.FromSeconds(1.5);

    private readonly ScratchFolder _folder = new();

    public ClusterFixture() => Campaign = TestCampaign.CopyTo(_folder.PathOf("campaign")).WithPoints(4);

    public PostgresServer Postgres { get; } = new();

    /// <summary>As many as keep this machine busy for long enough, however fast it is.</summary>
    public long Trials { get; private set; } = 6_000_000;

    public string EmbeddedResults { get; private set; } = "";

    internal TestCampaign Campaign { get; }

    public async ValueTask InitializeAsync()
    {
        var startUp = await RunAsync(trials: 1000);
        while (await RunAsync(Trials) - startUp < LongEnough)
        {
            Trials *= 2;
        }

        EmbeddedResults = await File.ReadAllTextAsync(_folder.PathOf("out", "results.json"));
    }

    public ValueTask DisposeAsync()
    {
        Postgres.Dispose();
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    private async Task<TimeSpan> RunAsync(long trials)
    {
        var clock = Stopwatch.StartNew();
        (await FanGridProcess.RunAsync(_folder.Root, "run", Campaign.CampaignPath, "--trials", $"{trials}", "--format", "json")).Exits(0);
        return clock.Elapsed;
    }
}

/// <summary>These tests hold the service to times, so nothing else of this project runs beside them.</summary>
[CollectionDefinition(nameof(RealCluster), DisableParallelization = true)]
public sealed class RealCluster : ICollectionFixture<ClusterFixture>;

/// <summary>Starts servers, and kills those that are left when the test ends.</summary>
public abstract class ServerTest : IDisposable
{
    private readonly List<ServerProcess> _servers = [];

    internal ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        _servers.ForEach(server => server.Dispose());
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal async Task<ServerProcess> ServeAsync(string[] options, Dictionary<string, string>? environment = null, string? program = null)
    {
        var server = await ServerProcess.StartAsync(Folder.Root, options, environment, program);
        lock (_servers)
        {
            _servers.Add(server);
        }

        return server;
    }

    internal Task<ServerProcess[]> ServeTwoAsync(string[] options) => Task.WhenAll(ServeAsync(options), ServeAsync(options));
}

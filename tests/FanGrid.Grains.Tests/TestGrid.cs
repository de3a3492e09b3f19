using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Text;
using FanGrid.Client;
using FanGrid.Files;
using FanGrid.Reports;
using FanGrid.Storage;
using Microsoft.Extensions.DependencyInjection;
using Orleans.TestingHost;

[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.None)]

namespace FanGrid.Grains.Tests;

/// <summary>Real silos in this process, on one store, with a count of the work that each has done.</summary>
internal sealed class TestGrid : IAsyncDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly MeterListener _listener = new();
    private readonly ConcurrentDictionary<Instrument, long> _counts = [];
    private bool _ownsDatabase;

    public InProcessTestCluster Cluster { get; private set; } = null!;

    public Store Store { get; private set; } = null!;

    /// <summary>The same database, for a test's own statements. No fault reaches it.</summary>
    public Database Database { get; private set; } = null!;

    public FaultyDatabase Faults { get; private set; } = null!;

    public GrainCalls Calls => new(Cluster.Client, Eventually.Patience, TestContext.Current.CancellationToken);

    /// <param name="silos">How many to start with.</param>
    /// <param name="threads">The compute threads of each.</param>
    /// <param name="filter">Stands in the way of every call that a silo takes.</param>
    /// <param name="configure">Has the last word on each silo.</param>
    /// <param name="twinOf">A cluster whose store it shares without knowing its silos, so that each grain can be active in both.</param>
    /// <param name="postgres">A database to use in place of SQLite.</param>
    public static async Task<TestGrid> StartAsync(
        short silos,
        int threads = 1,
        IncomingGrainCallFilterDelegate? filter = null,
        Action<ISiloBuilder>? configure = null,
        TestGrid? twinOf = null,
        string? postgres = null)
    {
        var grid = new TestGrid { _ownsDatabase = twinOf is null };
        grid.Database = twinOf?.Database ?? (postgres is null ? new SqliteDatabase(grid._folder.Root) : new PostgresDatabase(postgres));
        grid.Faults = new FaultyDatabase(grid.Database);
        grid.Store = await Store.OpenAsync(() => grid.Faults, "the test's store");
        grid._listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == GridMetrics.Name)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        grid._listener.SetMeasurementEventCallback<long>(
            (instrument, count, _, _) => grid._counts.AddOrUpdate(instrument, count, (_, sum) => sum + count));
        grid._listener.Start();

        var builder = new InProcessTestClusterBuilder(silos) { Options = { ConfigureFileLogging = false } };
        builder.ConfigureSilo((_, silo) =>
        {
            silo.AddFanGrid(grid.Store, new GridOptions { Threads = threads, CheckpointInterval = TimeSpan.Zero })
                .AddIncomingGrainCallFilter(filter ?? (context => context.Invoke()));
            configure?.Invoke(silo);
        });
        grid.Cluster = builder.Build();
        await grid.Cluster.DeployAsync();
        await (silos > 1 ? grid.Cluster.WaitForLivenessToStabilizeAsync() : Task.CompletedTask);
        return grid;
    }

    public long Points(InProcessSiloHandle silo) =>
        _counts.GetValueOrDefault(silo.ServiceProvider.GetRequiredService<GridMetrics>().Points);

    public long Trials(InProcessSiloHandle silo) =>
        _counts.GetValueOrDefault(silo.ServiceProvider.GetRequiredService<GridMetrics>().Trials);

    /// <summary>On all silos, those that have died too.</summary>
    public long Trials() => _counts.Where(count => count.Key.Name == "fangrid.trials").Sum(count => count.Value);

    public async Task<Submission> SubmitAsync(TestCampaign campaign, RunOptions options)
    {
        var file = CampaignFile.Open(campaign.CampaignPath);
        var submission = new Submission(file.Text, file.Campaign, file.OpenReadings(), options);
        await submission.SubmitAsync(Calls);
        return submission;
    }

    public async Task<string> ResultsAsync(Submission submission, ReportFormat format = ReportFormat.Json)
    {
        using var bytes = new MemoryStream();
        var exporter = new ResultExporter(submission.Key, submission.Job, CampaignParser.Parse(submission.Job.Text()), new ReportOptions());
        await exporter.WriteAsync([(format, bytes)], Calls).WaitAsync(Eventually.Patience);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public async ValueTask DisposeAsync()
    {
        await Cluster.DisposeAsync();
        await (_ownsDatabase ? Database.DisposeAsync() : ValueTask.CompletedTask);
        _listener.Dispose();
        _folder.Dispose();
    }
}

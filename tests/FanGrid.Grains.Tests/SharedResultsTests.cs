using FanGrid.Client;
using FanGrid.Files;
using FanGrid.Reports;
using FanGrid.Storage;

namespace FanGrid.Grains.Tests;

public sealed class SharedResultsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Amendments_store_only_their_points_and_give_the_results_of_working_out_everything()
    {
        await using var grid = await TestGrid.StartAsync(silos: 1);
        var file = CampaignFile.Open(TestCampaign.CopyTo(_folder.Root).WithPoints(30).CampaignPath);
        var first = new Submission(file.Text, file.Campaign, file.OpenReadings(), new RunOptions { Trials = 500 }) { BlockPoints = 8 };
        await first.SubmitAsync(grid.Calls);
        await grid.ResultsAsync(first);
        (string Point, Amendment Change)[] amendments =
        [
            ("1", new Amendment("Made up", 2, "torque", "12 N.m")), ("20", new Amendment("Made up", Exclude: true)),
            ("1", new Amendment("Made up", Row: 3, Exclude: true)),
        ];

        var revised = first;
        foreach (var (point, change) in amendments)
        {
            var key = (await grid.Calls.Grains.Point(first.Key, point).Amend(change)).Key;
            revised = first with { Key = key, Job = (await grid.Store.Campaigns.FindAsync(key))!.Job };
            await grid.ResultsAsync(revised);
        }

        var whole = first with { Key = new CampaignKey("whole", 1), Job = revised.Job with { Base = null } };
        await whole.SubmitAsync(grid.Calls);
        Assert.Equal(await grid.ResultsAsync(whole), await grid.ResultsAsync(revised));
        Assert.Equal(await grid.ResultsAsync(whole, ReportFormat.Html), await grid.ResultsAsync(revised, ReportFormat.Html));
        Assert.Equal(
            await grid.Calls.Grains.Point(whole.Key, "1").Results(), await grid.Calls.Grains.Point(revised.Key, "1").Results());
        Assert.Equal(1, (await grid.Calls.Campaign(revised.Key).Status()).Changes!.Points);
        Assert.Empty(await grid.Store.Parts.FindRangeAsync(revised.Key, Part.Results, 0, 100));
        Assert.Equal([0, 19], (await grid.Store.Parts.FindRangeAsync(revised.Key, Part.AmendedResults, 0, 100)).Keys.Order());
        Assert.Equal([0], (await grid.Store.Parts.FindRangeAsync(revised.Key, Part.Simulation, 0, 100)).Keys);
    }

    [Fact]
    public async Task A_stream_that_an_older_version_had_half_submitted_keeps_none_of_its_blocks()
    {
        await using var grid = await TestGrid.StartAsync(silos: 1);
        var work = new RigWork("rig", grid.Database, () => grid.Cluster.Client);
        await work.GoLiveAsync();
        await work.StreamAsync(0, MadeUpStream.Dwell);
        var key = new CampaignKey((await grid.Store.Streams.FindOpenAsync("rig"))!.Campaign, 1);
        var job = (await grid.Store.Campaigns.FindAsync(key))!.Job;
        await grid.Calls.Campaign(key).Open(job with { Version = "1.0.0" }, 1, [1, 0]);
        await grid.Calls.Campaign(key).Append(0, [1, 2, 3]);

        await work.CloseAsync();

        await Eventually.True("the campaign to end", work.IsSettledAsync);
        Assert.Equal(CampaignState.Done, (await grid.Calls.Campaign(key).Status()).State);
    }

    [Fact]
    public async Task A_stream_goes_on_whatever_an_older_version_made_of_the_batches_after_its_checkpoint()
    {
        await using var grid = await TestGrid.StartAsync(silos: 1);
        var work = new RigWork("rig", grid.Database, () => grid.Cluster.Client);
        await work.GoLiveAsync();
        await work.StreamAsync(0, 1);
        var id = (await grid.Store.Streams.FindOpenAsync("rig"))!.Campaign;
        for (var second = 1; second < MadeUpStream.Dwell; second++)
        {
            var batch = second == 9 ? "{}" : MadeUpStream.Batch(second).ToJsonString();
            await grid.Store.Streams.AppendAsync(
                id, new StreamEntry(second + 1, DateTimeOffset.UtcNow, second, System.Text.Encoding.UTF8.GetBytes(batch)));
        }

        await work.StreamAsync(MadeUpStream.Dwell, MadeUpStream.Dwell + 1);

        var status = (await grid.Calls.Grains.Rig("rig").Watch(seen: null)).Status;
        Assert.Equal((1, 1), (status.Captured, status.Faults.RefusedBatches));
        Assert.Single(await grid.Store.Streams.CapturesAsync(id, 0, 10));
    }
}

using System.Text.Json;
using FanGrid.Client;
using FanGrid.Files;
using FanGrid.Storage;
using Microsoft.Extensions.Time.Testing;

namespace FanGrid.Grains.Tests;

/// <summary>What goes by the service's clock, on a clock that only the test moves.</summary>
public sealed class RigFeedTests : IAsyncLifetime
{
    private static readonly byte[] Batch = JsonSerializer.SerializeToUtf8Bytes(MadeUpStream.Batch(0));

    private readonly ScratchFolder _folder = new();
    private readonly FakeTimeProvider _time = new(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));
    private Store _store = null!;
    private RigFeed _feed = null!;

    public async ValueTask InitializeAsync()
    {
        var options = new GridOptions { Threads = 0 };
        _store = await Store.OpenSqliteAsync(_folder.PathOf("data"));
        var cache = new CampaignCache(_store, new EmbeddedMode(_store, options), new ComputeThreads(options));
        _feed = new RigFeed(TestCampaign.RigId, _store, cache, options, _time);
        var campaign = CampaignFile.Open(TestCampaign.CopyTo(_folder.Root).AsLive().CampaignPath).Campaign;
        await _feed.OpenAsync(CampaignJobs.OfLive(campaign, new RunOptions()));
    }

    public async ValueTask DisposeAsync()
    {
        _feed.Dispose();
        await _store.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_rig_may_send_one_burst_and_then_so_many_batches_a_second()
    {
        await SendUntilRefusedAsync(RigFeed.BatchesAtOnce);
        await _feed.AddAsync(Batch, isMetered: false);

        _time.Advance(TimeSpan.FromSeconds(1));

        await SendUntilRefusedAsync(RigFeed.BatchesPerSecond);
    }

    [Fact]
    public async Task A_rig_is_silent_after_thirty_seconds_and_not_before()
    {
        async Task<bool> IsSilentAsync() => (await _feed.WatchAsync(seen: null)).Status.Alarms.Any(alarm => alarm.Code == "silent");
        await _feed.AddAsync(Batch, isMetered: true);

        _time.Advance(TimeSpan.FromSeconds(30));
        Assert.False(await IsSilentAsync());
        _time.Advance(TimeSpan.FromSeconds(1));
        Assert.True(await IsSilentAsync());
    }

    private async Task SendUntilRefusedAsync(int allowed)
    {
        for (var sent = 0; sent < allowed; sent++)
        {
            await _feed.AddAsync(Batch, isMetered: true);
        }

        Assert.Equal(FanGridError.Busy, (await Assert.ThrowsAsync<FanGridException>(() => _feed.AddAsync(Batch, isMetered: true))).Error);
    }
}

using System.Text.Json;
using FanGrid.Methods;

namespace FanGrid.Server.Tests;

/// <summary>A made-up rig whose past is sent as fast as the service takes it.</summary>
internal sealed class WatchedRig(ServiceApi api, int number, string? id = null)
{
    private const int Dwell = 40, SamplesASecond = 2, SecondsABatch = 5;

    private readonly MadeUpRig _rig = new(number, seed: 1);
    private readonly DateTimeOffset _start = DateTimeOffset.UtcNow.AddHours(-1);
    private int _batches;

    public string Id => id ?? _rig.Id;

    public string Address => $"/rigs/{Uri.EscapeDataString(Id)}";

    public string CampaignText(string silentAfter = "1 h") =>
        _rig.CampaignText($$"""
            "live": {"window": "18 s", "silent_after": "{{silentAfter}}"},
            """).Replace($"\"{_rig.Id}\"", JsonSerializer.Serialize(Id));

    public async Task<WatchedRig> GoLiveAsync(string silentAfter = "1 h")
    {
        using var form = new MultipartFormDataContent { { new StringContent(CampaignText(silentAfter)), "campaign", "campaign.yaml" } };
        await api.PostAsync("campaigns", form);
        return this;
    }

    /// <summary>Stays at each of the next settings of the damper until it is steady there.</summary>
    public Task SettleAsync(int settings) => SendAsync(settings * Dwell / SecondsABatch);

    public async Task SendAsync(int batches, string? deadChannel = null)
    {
        for (var end = _batches + batches; _batches < end; _batches++)
        {
            var rows = Enumerable.Range(0, SecondsABatch * SamplesASecond)
                .Select(i => _batches * SecondsABatch + (double)i / SamplesASecond)
                .Select(seconds => _rig.Sample(seconds, Dwell).Zip(_rig.Headers, object? (value, header) =>
                    header.Split(' ')[0] == deadChannel ? null : value).Prepend(_start.AddSeconds(seconds)).ToList()).ToList();
            await api.PostAsync($"{Address[1..]}/samples", new { sequence = _batches, columns = _rig.Headers.Prepend("time"), rows });
        }
    }
}

using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using static FanGrid.Testing.MadeUpStream;

namespace FanGrid.Cli.Tests;

[Collection(nameof(RealCluster))]
public sealed class LiveDurabilityTests(ClusterFixture cluster) : ServerTest
{
    private const string Rig = TestCampaign.RigId;
    private const int Seconds = 40 * Dwell;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_kill_in_mid_stream_loses_no_batch_that_HTTP_acknowledged_and_the_export_gives_the_same_bytes()
    {
        var server = await ServeAsync([]);
        var id = await server.Api.GoLiveAsync(TestCampaign.CopyTo(Folder.PathOf("live")).AsLive());
        var acknowledged = 0;
        var sending = Task.Run(
            async () =>
            {
                for (; ; acknowledged++)
                {
                    await server.Api.PostAsync($"rigs/{Rig}/samples", Batch(acknowledged));
                }
            },
            Stop);
        await Eventually.True("some plateaus", () => Volatile.Read(ref acknowledged) > 3 * Dwell);

        server.Process.Kill();
        await Assert.ThrowsAsync<HttpRequestException>(() => sending);
        var api = (await ServeAsync([])).Api;

        // The batch in flight may have been stored too, and sending it again is harmless.
        Assert.InRange((int)(await api.GetAsync($"rigs/{Rig}"))["samples"]!, acknowledged * Rate, (acknowledged + 1) * Rate);
        var seconds = (acknowledged / Dwell + 2) * Dwell;
        await api.StreamAsync(Rig, acknowledged, seconds);
        await AssertWholeAsync(api, id, seconds);
        await api.PostAsync($"campaigns/{id}/close");
        Folder.Write("export/campaign.yaml", await api.TextAsync($"campaigns/{id}/campaign.yaml"));
        Folder.Write("export/readings.csv", await api.TextAsync($"campaigns/{id}/readings.csv"));
        (await FanGridProcess.RunAsync(Folder.Root, "run", "export/campaign.yaml", "--format", "json")).Exits(0);
        Assert.Equal(await api.ResultsAsync(id), File.ReadAllText(Folder.PathOf("out", "results.json")));
    }

    [Fact]
    public async Task By_MQTT_one_silo_consumes_and_neither_its_death_nor_a_restart_of_the_broker_loses_a_batch()
    {
        using var broker = new Mosquitto();
        await broker.StartAsync();
        var silos = await ServeTwoAsync(["--database", cluster.Postgres.NewDatabase(), "--mqtt", broker.Url]);
        static bool Consumes(ServerProcess silo) => silo.Process.Errors.Contains("Taking samples");
        await Eventually.True("a silo to connect", () => silos.Any(Consumes));
        var (consumer, api) = (silos.First(Consumes), silos.Last(silo => silo != silos.First(Consumes)).Api);
        var id = await api.GoLiveAsync(TestCampaign.CopyTo(Folder.PathOf("live")).AsLive());
        static IEnumerable<string> Batches(int from, int to) =>
            Enumerable.Range(from, to - from).Select(second => Batch(second).ToJsonString());

        // Both silos push it, whichever holds the rig; and a malformed message or an unknown rig holds up nothing.
        await broker.PublishAsync("nobody", Batches(0, 1));
        await broker.PublishAsync(Rig, Batches(0, Dwell).Prepend("not JSON"));
        foreach (var silo in silos)
        {
            await using var events = await silo.Api.Http.GetStreamAsync($"rigs/{Rig}/events", Stop);
            var pushed = SseParser.Create(events).EnumerateAsync(Stop).Select(item => JsonNode.Parse(item.Data)!);
            var status = await pushed.FirstAsync(
                status => (int)status["samples"]! == Dwell * Rate, Stop).AsTask().WaitAsync(Eventually.Patience, Stop);
            Assert.Equal(1, (int)status["faults"]!["refused_batches"]!);
        }

        await broker.PublishAsync(Rig, Batches(Dwell, Seconds / 2));
        consumer.Process.Kill();
        await broker.PublishAsync(Rig, Batches(Seconds / 2, Seconds - Dwell));
        await SamplesAsync(api, Seconds - Dwell);

        await broker.StopAsync();
        await broker.StartAsync();
        await broker.PublishAsync(Rig, Batches(Seconds - Dwell, Seconds));
        await SamplesAsync(api, Seconds);
        await AssertWholeAsync(api, id, Seconds);
    }

    private static Task<JsonNode?> SamplesAsync(ServiceApi api, int seconds) =>
        Eventually.Get("every sample", () => api.TryGetAsync($"rigs/{Rig}"), status => (int?)status?["samples"] >= seconds * Rate);

    /// <summary>Every batch is stored once and in order, and every plateau captured once.</summary>
    private static async Task AssertWholeAsync(ServiceApi api, string id, int seconds)
    {
        var (stored, status) = ((await api.TextAsync($"campaigns/{id}/samples")).TrimEnd().Split('\n'), await api.GetAsync($"rigs/{Rig}"));
        Assert.Equal(
            Enumerable.Range(0, seconds).Select(second => Batch(second).ToJsonString()),
            stored.Select(line => JsonNode.Parse(line)!.ToJsonString()));
        Assert.Equal((seconds * Rate, seconds / Dwell), ((int)status["samples"]!, (int)status["captured"]!));
    }
}

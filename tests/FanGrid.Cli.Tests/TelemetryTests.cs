using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace FanGrid.Cli.Tests;

public sealed class TelemetryTests : ServerTest
{
    [Fact]
    public async Task One_trace_runs_from_the_request_through_the_grains_to_the_store_and_metrics_go_both_ways()
    {
        using var collector = new Collector();
        var server = await ServeAsync([], new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "100",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "500",
            ["NO_PROXY"] = "127.0.0.1",
        });
        const string Trace = "0af7651916cd43dd8448eb211c80319c";
        server.Api.Http.DefaultRequestHeaders.Add("traceparent", $"00-{Trace}-b7ad6b7169203331-01");
        var id = await server.Api.SubmitAsync(TestCampaign.CopyTo(Folder.PathOf("campaign")), "trials=1000");
        server.Api.Http.DefaultRequestHeaders.Remove("traceparent");
        await server.Api.DoneAsync(id);

        string[] spans =
        [
            "POST /api/v1/campaigns", "ICampaignGrain/Seal", "IWorkerGrain/Reduce",
            "ITestPointGrain/RunTrials", "IWorkerGrain/RunShard", "store write Results",
        ];
        await Eventually.Get(
            "the trace",
            () => Task.FromResult(
                string.Join(", ", collector.Spans.Where(span => span.Trace == Trace).Select(span => span.Name).Distinct())),
            seen => spans.All(seen.Contains));
        await Eventually.True("metrics by OTLP", () => collector.HasMetric("fangrid.trials"));
        string[] metrics =
            ["fangrid_points_total", "fangrid_trials_total", "fangrid_queue_depth", "fangrid_work_duration", "http_server_request"];
        await Eventually.Get("metrics for Prometheus", () => server.Api.TextAsync("/metrics"), text => metrics.All(text.Contains));
    }

    [Fact]
    public async Task A_signal_can_be_turned_off_or_sent_to_a_collector_of_its_own()
    {
        using Collector common = new(), own = new();
        var server = await ServeAsync([], new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = common.Url,
            ["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"] = $"{own.Url}/v1/metrics",
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_TRACES_EXPORTER"] = "none",
            ["NO_PROXY"] = "127.0.0.1",
        });
        await server.Api.DoneAsync(await server.Api.SubmitAsync(TestCampaign.CopyTo(Folder.PathOf("campaign"))));

        // It sends what it has as it stops.
        await server.Process.TerminateAsync();

        Assert.True(own.HasMetric("fangrid.points"));
        Assert.Equal(["/v1/logs"], common.Paths);
    }

    /// <summary>Takes OTLP over HTTP, and reads just enough of its protocol buffers.</summary>
    private sealed class Collector : IDisposable
    {
        private readonly HttpListener _listener = new();
        private readonly ConcurrentBag<(string Path, byte[] Body)> _posts = [];

        public Collector()
        {
            _listener.Prefixes.Add($"{Url}/");
            _listener.Start();
            _ = ListenAsync();
        }

        public string Url { get; } = $"http://127.0.0.1:{LoopbackPort.Next()}";

        // A request holds resources (1), which hold scopes (2), which hold spans (2), each with its trace (1) and name (5).
        public IEnumerable<(string Trace, string Name)> Spans =>
            from post in _posts
            where post.Path == "/v1/traces"
            from span in Fields(post.Body, 1).SelectMany(resource => Fields(resource, 2)).SelectMany(scope => Fields(scope, 2))
            select (Convert.ToHexStringLower(Fields(span, 1).First()), Encoding.UTF8.GetString(Fields(span, 5).First()));

        public IEnumerable<string> Paths => _posts.Select(post => post.Path).Distinct();

        public bool HasMetric(string name) =>
            _posts.Any(post => post.Path == "/v1/metrics" && Encoding.Latin1.GetString(post.Body).Contains(name));

        public void Dispose() => _listener.Close();

        private static IEnumerable<byte[]> Fields(byte[] message, int number)
        {
            using var reader = new BinaryReader(new MemoryStream(message));
            while (reader.BaseStream.Position < message.Length)
            {
                var tag = reader.Read7BitEncodedInt();
                var value = (tag & 7) switch
                {
                    0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                    1 => reader.ReadBytes(8),
                    2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                    _ => reader.ReadBytes(4),
                };
                if (tag >> 3 == number)
                {
                    yield return value;
                }
            }
        }

        private async Task ListenAsync()
        {
            while (_listener.IsListening)
            {
                var context = await _listener.GetContextAsync();
                using var body = new MemoryStream();
                await context.Request.InputStream.CopyToAsync(body);
                _posts.Add((context.Request.Url!.AbsolutePath, body.ToArray()));
                context.Response.Close();
            }
        }
    }
}

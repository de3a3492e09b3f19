using System.Diagnostics;
using System.Net.Http.Headers;
using System.Text.Json;
using FanGrid.Methods;

namespace FanGrid.Benchmarks;

/// <summary>
/// Made-up rigs of all four methods on one silo with SQLite, each sending ten samples a second as one batch. The answer to a
/// batch comes after its commit and after its live result, so the time from when it was due until then is the latency.
/// </summary>
internal sealed class LiveJobs(Server server)
{
    private const int Rigs = 1000, Rate = 10, Dwell = 75;

    /// <summary>The rigs join one by one over this many seconds, and their windows fill in as many again.</summary>
    private const int WarmUp = 60;

    private const int BusySeconds = 60;

    private static readonly int QuietSeconds = int.Parse(Environment.GetEnvironmentVariable("FANGRID_LIVE_SECONDS") ?? "600");

    private readonly Stopwatch _clock = new();
    private readonly DateTimeOffset _start = DateTimeOffset.UtcNow;

    private static int Seconds => WarmUp + QuietSeconds + BusySeconds;

    public static async Task ThousandRigsAsync(Bench bench)
    {
        using var server = await Server.StartAsync(bench, "--data", "live");
        await new LiveJobs(server).RunAsync(bench);
    }

    private static double Percentile(IEnumerable<double[]> rigs, Range seconds, double fraction)
    {
        var sorted = rigs.SelectMany(latencies => latencies[seconds]).Order().ToArray();
        return sorted[(int)((sorted.Length - 1) * fraction)];
    }

    private async Task RunAsync(Bench bench)
    {
        var rigs = Enumerable.Range(1, Rigs).Select(number => new MadeUpRig(number, seed: 1)).ToArray();
        foreach (var rig in rigs)
        {
            Enumerable.Range(0, rig.Settings).ToList().ForEach(setting => rig.Reading(setting));
            await SubmitAsync("", ("campaign", rig.CampaignText()));
        }

        _clock.Start();
        var streams = Task.WhenAll(rigs.Select((rig, i) => Task.Run(() => StreamAsync(rig, (double)i / Rigs))));
        var usage = new List<(double Megabytes, double ProcessorSeconds)>();
        for (var second = WarmUp; second <= WarmUp + QuietSeconds; second += 10)
        {
            await UntilAsync(second);
            usage.Add(server.Usage);
        }

        var point = Path.GetDirectoryName(MonteCarloJobs.Point)!;
        await SubmitAsync("?trials=1e10", ("campaign", File.ReadAllText($"{point}/campaign.yaml")),
            ("readings", File.ReadAllText($"{point}/readings.csv")));
        var latencies = await streams;

        Range quiet = WarmUp..(WarmUp + QuietSeconds), busy = (WarmUp + QuietSeconds)..;
        var fifths = usage.Chunk((usage.Count + 4) / 5).Select(fifth => fifth.Average(sample => sample.Megabytes)).ToArray();
        Bench.Note($"{Rigs} rigs for {QuietSeconds} s: median latency", $"{Percentile(latencies, quiet, 0.5):F1} ms");
        Bench.Note("The slowest batch", $"{Percentile(latencies, quiet, 1):F0} ms");
        Bench.Note("The server's processor time", $"{(usage[^1].ProcessorSeconds - usage[0].ProcessorSeconds) / QuietSeconds:F2} cores");
        Bench.Note("Its memory in each fifth of the run", $"{string.Join(", ", fifths.Select(megabytes => $"{megabytes:F0}"))} MB");
        bench.AtMost("The 99th percentile", Percentile(latencies, quiet, 0.99), 250, "ms");
        bench.AtMost("Memory in the last fifth over the second", fifths[^1] / fifths[1], 1.1, "times");
        bench.AtMost("The 99th percentile while 1e10 trials run", Percentile(latencies, busy, 0.99), 250, "ms");
    }

    /// <summary>The latency of each second's batch, in milliseconds.</summary>
    private async Task<double[]> StreamAsync(MadeUpRig rig, double phase)
    {
        var latencies = new double[Seconds];
        for (var second = (int)(phase * WarmUp / 2); second < Seconds; second++)
        {
            // Each rig is at its own place in its cycle.
            using var body = Batch(rig, second, offset: phase * 7919);
            await UntilAsync(second + 1 + phase);
            using var answer = await server.Http.PostAsync($"/api/v1/rigs/{rig.Id}/samples", body);
            answer.EnsureSuccessStatusCode();
            latencies[second] = 1000 * (_clock.Elapsed.TotalSeconds - (second + 1 + phase));
        }

        return latencies;
    }

    private ByteArrayContent Batch(MadeUpRig rig, int second, double offset)
    {
        var bytes = new System.Buffers.ArrayBufferWriter<byte>(2048);
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("sequence", second);
            json.WriteStartArray("columns");
            Array.ForEach(["time", .. rig.Headers], json.WriteStringValue);
            json.WriteEndArray();
            json.WriteStartArray("rows");
            foreach (var seconds in Enumerable.Range(0, Rate).Select(sample => second + (double)sample / Rate))
            {
                json.WriteStartArray();
                json.WriteStringValue(_start.AddSeconds(seconds));
                Array.ForEach(rig.Sample(offset + seconds, Dwell), json.WriteNumberValue);
                json.WriteEndArray();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return new ByteArrayContent(
            bytes.WrittenSpan.ToArray())
        { Headers = { ContentType = new MediaTypeHeaderValue("application/json") } };
    }

    private Task UntilAsync(double seconds) => Task.Delay(TimeSpan.FromSeconds(Math.Max(0, seconds - _clock.Elapsed.TotalSeconds)));

    private async Task SubmitAsync(string query, params (string Name, string Text)[] parts)
    {
        using var form = new MultipartFormDataContent();
        Array.ForEach(
            parts, part => form.Add(new StringContent(part.Text), part.Name, part.Name == "readings" ? "readings.csv" : "campaign.yaml"));
        using var answer = await server.Http.PostAsync($"/api/v1/campaigns{query}", form);
        answer.EnsureSuccessStatusCode();
    }
}

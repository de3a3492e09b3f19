using System.Text;
using System.Text.Json.Nodes;
using FanGrid.Client;
using static FanGrid.Testing.MadeUpStream;

namespace FanGrid.Server.Tests;

/// <summary>Readings as loggers give them, in several files or in volts, through each way into the service.</summary>
public sealed class LoggerReadingsTests(TestService service) : IClassFixture<TestService>
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Several_files_make_one_campaign_by_HTTP_and_by_the_typed_client()
    {
        var campaign = service.NewCampaign().Campaign.Replace("campaign.yaml", "readings.csv", "day-*.csv");
        var lines = File.ReadAllLines(campaign.ReadingsPath);
        InputFile Day(int day, IEnumerable<string> rows) =>
            new($"day-{day}.csv", Encoding.UTF8.GetBytes(string.Join('\n', [lines[0], .. rows])));
        InputFile[] days = [Day(1, lines[1..16]), Day(2, lines[16..])];
        var form = ServiceApi.Parts(campaign, "campaign", "rig");
        Array.ForEach([days[1], days[0]], day => form.Add(new ByteArrayContent(day.Content.ToArray()), "readings", day.Name));
        await using var client = await FanGridClient.ConnectAsync(service.Gateway, cancellation: Stop);

        var id = (string)(await service.Api.PostAsync("campaigns", form))["id"]!;
        var files = new CampaignFiles(
            InputFile.Read(campaign.CampaignPath), InputFile.Read(campaign.RigPath), days[0])
        { MoreReadings = [days[1]] };

        Assert.Equal(id, (await client.SubmitAsync(files, cancellation: Stop)).Id);
        Assert.Equal(7, (int)(await service.Api.DoneAsync(id))["points"]!);
        await service.Api.PostAsync($"campaigns/{id}/points/4/amendments", new { reason = "Made up", row = 2, exclude = true });
        Assert.Contains("day-2.csv, row 2 was excluded", await service.Api.ResultsAsync(id));
    }

    [Fact]
    public async Task A_stream_in_volts_and_absolute_pressure_gives_over_a_restart_what_a_plain_one_gives()
    {
        await using var own = new TestService();
        await own.InitializeAsync();
        var (plain, plainRig) = own.NewCampaign();
        var (logged, loggedRig) = own.NewCampaign();
        logged.AsLive().Replace("campaign.yaml", "{dP wall: 'meter_dp [mbar]'}", """
            {dP wall: {channel: meter_dp, scale: [[0 V, 0 mbar], [10 V, 20 mbar]]},
              Vessel (Pa): {channel: meter_pressure, absolute: true}, Air (degC): [ambient_temperature, meter_temperature]}
            """);
        string[] ids = [await own.Api.GoLiveAsync(plain.AsLive()), await own.Api.GoLiveAsync(logged)];
        async Task StreamAsync(int from, int to)
        {
            await own.Api.StreamAsync(plainRig, from, to, row => row[9] = (double)row[1]!);
            foreach (var second in Enumerable.Range(from, to - from))
            {
                await own.Api.PostAsync($"rigs/{loggedRig}/samples", AsLogged(Batch(second)));
            }
        }

        await StreamAsync(0, Dwell + 3);
        await own.RestartAsync(() => Task.CompletedTask);
        await StreamAsync(Dwell + 3, 2 * Dwell);

        var figures = new List<double[]>();
        foreach (var (id, rig) in ids.Zip([plainRig, loggedRig]))
        {
            var live = (double)(await own.Api.GetAsync($"rigs/{rig}"))["latest"]!["volume_flow"]!["value"]!;
            await own.Api.PostAsync($"campaigns/{id}/close");
            var points = JsonNode.Parse(await own.Api.ResultsAsync(id))!["points"]!.AsArray();
            figures.Add([live, .. points.Select(point => (double)point!["results"]!["volume_flow"]!["value"]!)]);
        }

        Assert.Equal(3, figures[0].Length);
        Assert.Equal(figures[0], figures[1], (expected, found) => Math.Abs(found / expected - 1) < 1e-9);
    }

    private static JsonObject AsLogged(JsonObject batch)
    {
        var columns = batch["columns"]!.AsArray();
        columns[1] = "Air (degC)";
        columns[8] = "Vessel (Pa)";
        columns.RemoveAt(9);
        foreach (var row in batch["rows"]!.AsArray().Select(row => row!.AsArray()))
        {
            row[6] = (double)row[6]! / 2;
            row[8] = (double)row[8]! + 97_480;
            row.RemoveAt(9);
        }

        return batch;
    }
}

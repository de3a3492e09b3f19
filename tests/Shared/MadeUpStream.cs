using System.Text.Json.Nodes;

namespace FanGrid.Testing;

/// <summary>Made-up samples of the rig of <see cref="TestCampaign"/>: one batch a second, of five samples with a little noise.</summary>
internal static class MadeUpStream
{
    public const int Rate = 5;

    /// <summary>The seconds for which the damper stays at one setting.</summary>
    public const int Dwell = 10;

    private static readonly DateTimeOffset Start = new(2025, 3, 1, 8, 0, 0, TimeSpan.Zero);

    /// <summary>The campaign with a window of six seconds, a barometer that was read once, and a header of the lab's own.</summary>
    public static TestCampaign AsLive(this TestCampaign campaign, string liveKeys = "") => campaign.Replace(
        "campaign.yaml",
        "convert:",
        $"live: {{window: 6 s{liveKeys}}}\nconstants: {{barometer: 974.8 hPa}}\ncolumns: {{dP wall: 'meter_dp [mbar]'}}\nconvert:");

    public static async Task<string> GoLiveAsync(this ServiceApi api, TestCampaign campaign) =>
        (string)(await api.PostAsync("campaigns", ServiceApi.Parts(campaign, "campaign", "rig")))["id"]!;

    /// <summary>The same for the same second. Its sequence number is that second.</summary>
    public static JsonObject Batch(int second)
    {
        var (noise, setting) = (new Random(second), second / Dwell % 4);
        double Noisy(double value) => Math.Round(value * (1 + 0.001 * noise.NextDouble()), 3);
        JsonNode Row(int sample) => new JsonArray(
            Start.AddSeconds(second + (double)sample / Rate).ToString("O"), Noisy(31.2), Noisy(27), Noisy(2950), Noisy(14 + setting),
            "N1+N2",
            Noisy(3.5 + 1.6 * setting), Noisy(1200 - 130 * setting), Noisy(1180 - 130 * setting), Noisy(33));
        return new JsonObject
        {
            ["sequence"] = second,
            ["columns"] = new JsonArray(
                "time", "ambient_temperature [degC]", "wet_bulb [degC]", "speed [rpm]", "torque [N.m]", "nozzles",
                "dP wall", "outlet_pressure [Pa]", "meter_pressure [Pa]", "meter_temperature [degC]"),
            ["rows"] = new JsonArray([.. Enumerable.Range(0, Rate).Select(Row)]),
        };
    }

    public static async Task StreamAsync(this ServiceApi api, string rig, int from, int to, Action<JsonArray>? changeRow = null)
    {
        foreach (var batch in Enumerable.Range(from, to - from).Select(Batch))
        {
            batch["rows"]!.AsArray().ToList().ForEach(row => changeRow?.Invoke(row!.AsArray()));
            await api.PostAsync($"rigs/{rig}/samples", batch);
        }
    }
}

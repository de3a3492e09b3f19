using System.Globalization;

namespace FanGrid.Benchmarks;

/// <summary>A made-up log at ten rows a second, whose damper moves every five minutes.</summary>
internal static class LogJobs
{
    private const int RowsOfAStep = 3000;
    private const int Steps = 8;

    private const string Campaign = """
        rig:
          method: iso5801
          inlet: {type: free}
          outlet: {type: chamber, diameter: 2000 mm}
          flowmeter: {type: nozzles, side: outlet, nozzles: {N1: 250 mm}}
        readings: {file: log.csv, points: steady}
        columns: {chamber: ["outlet_pressure [Pa]", "meter_pressure [Pa]"]}
        constants: {barometer: 1000 hPa, humidity: 50 %RH}
        fan: {inlet: {diameter: 400 mm}, outlet: {diameter: 400 mm}}
        """;

    public static async Task TenMillionRowsAsync(Bench bench)
    {
        bench.Folder.Write("log/campaign.yaml", Campaign);
        var small = await ReduceAsync(bench, 1_000_000);
        var large = await ReduceAsync(bench, 10_000_000);
        var check = await bench.FanGridAsync("check", "log/campaign.yaml");
        var pandas = await bench.RunAsync(Bench.Python, "-c", "import pandas; pandas.read_csv('log/log.csv')");
        Bench.Note("pandas, only loading 10 million rows", BacklogJobs.Show(pandas));
        Bench.Note("fangrid run, 1 million rows", BacklogJobs.Show(small));
        Bench.Note("fangrid run, 10 million rows", BacklogJobs.Show(large));
        Bench.Note("fangrid check, 10 million rows", BacklogJobs.Show(check));
        bench.AtMost("Time for ten times the rows", large.Seconds / small.Seconds, 10, "times");
    }

    private static Task<Timing> ReduceAsync(Bench bench, int rows)
    {
        Write(bench.Folder.PathOf("log/log.csv"), rows);
        return bench.FanGridAsync("run", "log/campaign.yaml", "--out", "log/out");
    }

    private static void Write(string path, int rows)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.WriteLine("time [s],speed [rpm],torque [N.m],meter_dp [Pa],chamber,ambient_temperature [degC]");
        for (var row = 0; row < rows; row++)
        {
            var step = row / RowsOfAStep % Steps;
            file.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"{row / 10.0:F1},{Noisy(1450):F1},{Noisy(14):F3},{Noisy(200 + 80 * step):F2},{Noisy(900 - 60 * step):F2},{Noisy(20):F2}"));
        }

        double Noisy(double value) => value * (1 + 0.002 * (random.NextDouble() - 0.5));
    }
}

namespace FanGrid.Benchmarks;

internal static class BacklogJobs
{
    private const int Campaigns = 10_000;

    /// <summary>Nine points of five readings, with a conversion and a guarantee.</summary>
    public static string SmallCampaign { get; } = Repository.PathOf("examples", "outlet-chamber", "campaign.yaml");

    public static async Task MillionPointsAsync(Bench bench)
    {
        Timing small = await ReduceAsync("1e5"), large = await ReduceAsync("1e6");
        var pandas = await bench.RunAsync(Bench.Python, Bench.Baseline("backlog.py"), "reduce", "1e6");
        Bench.Note("pandas, 1 million points", Show(pandas));
        Bench.Note("fangrid run, 100,000 points", Show(small));
        Bench.Note("fangrid run, 1 million points", Show(large));
        bench.AtLeast("Speed over pandas", pandas.Seconds / large.Seconds, 5, "times");
        bench.AtMost("Peak memory", large.PeakMegabytes, 600, "MB");
        bench.AtMost("Time for ten times the points", large.Seconds / small.Seconds, 10, "times");

        async Task<Timing> ReduceAsync(string points)
        {
            await bench.RunAsync(Bench.Python, Bench.Baseline("backlog.py"), "make", points, points);
            var runs = new List<Timing>();
            while (runs.Count < 3)
            {
                runs.Add(await bench.FanGridAsync("run", $"{points}/campaign.yaml", "--format", "csv", "--out", $"{points}/out"));
            }

            return runs.OrderBy(run => run.Seconds).ElementAt(1) with { PeakMegabytes = runs.Max(run => run.PeakMegabytes) };
        }
    }

    public static async Task SmallCampaignsAsync(Bench bench)
    {
        var folder = Path.GetDirectoryName(SmallCampaign)!;
        var (campaign, rig, readings) = (Read("campaign.yaml"), Read("rig.yaml"), Read("readings.csv"));
        for (var i = 0; i < Campaigns; i++)
        {
            // No two are alike, so that nothing can be done once for all.
            bench.Folder.Write($"tree/{i / 100}/{i}/campaign.yaml", campaign.Replace("104233", $"{i}"));
            bench.Folder.Write($"tree/{i / 100}/{i}/rig.yaml", rig.Replace("N1: 250 mm", $"N1: {250 + i * 1e-4} mm"));
            bench.Folder.Write($"tree/{i / 100}/{i}/readings.csv", readings.Replace(",1004.1,", $",{1004 + i * 1e-4},"));
        }

        // The disk must not still be busy with what came before.
        await bench.RunAsync("sync");
        var run = await bench.FanGridAsync("run", "tree", "--format", "json,csv", "--out", "tree-out");
        await bench.RunAsync("sync");
        var copy = await bench.RunAsync("cp", "-r", "--reflink=never", "tree-out", "tree-copy");
        Bench.Note("cp, the same result files", Show(copy));
        Bench.Note($"fangrid run, {Campaigns} campaigns of nine points", Show(run));
        bench.AtLeast("Campaigns a second", Campaigns / run.Seconds, 300);

        string Read(string name) => File.ReadAllText(Path.Combine(folder, name));
    }

    public static async Task OneCampaignAsync(Bench bench) =>
        bench.AtMost("One small campaign, JSON, CSV and report",
            Bench.Median((await Bench.InTurnsAsync(7, async () => (await bench.FanGridAsync("run", SmallCampaign)).Seconds))[0]), 2, "s");

    public static string Show(Timing timing) =>
        $"{timing.Seconds:F1} s, {timing.ProcessorSeconds:F1} s of processors, {timing.PeakMegabytes:F0} MB";
}

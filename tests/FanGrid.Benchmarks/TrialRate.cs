namespace FanGrid.Benchmarks;

/// <summary>Trials a second through the command line. The baselines leave out their start-up, so a run of few is taken off.</summary>
internal sealed class TrialRate(Bench bench, double trials, params string[] options)
{
    private int _seed;

    public async Task<double> MeasureAsync()
    {
        var startUp = await SecondsAsync(1000);
        return trials / (await SecondsAsync(trials) - startUp);
    }

    // A new seed each time, since a service would only fetch the results of one that it has seen.
    public async Task<double> SecondsAsync(double count) => (await bench.FanGridAsync(
        ["run", MonteCarloJobs.Point, "--trials", $"{count:F0}", "--seed", $"{++_seed}", "--format", "json", .. options])).Seconds;
}

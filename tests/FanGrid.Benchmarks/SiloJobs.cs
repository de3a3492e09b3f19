using FanGrid.Metrology;

namespace FanGrid.Benchmarks;

internal static class SiloJobs
{
    private const double Trials = 1e8;
    private const int Rounds = 3;

    /// <summary>Two clusters on PostgreSQL, of one and of two silo processes with one thread each. They work in turns.</summary>
    public static async Task OneAndTwoAsync(Bench bench)
    {
        using var postgres = new PostgresServer();
        string[] small = ["--database", postgres.NewDatabase(), "--threads", "1"];
        string[] large = ["--database", postgres.NewDatabase(), "--threads", "1"];
        using Server alone = await Server.StartAsync(bench, small), first = await Server.StartAsync(bench, large);
        using var second = await Server.StartAsync(bench, large);
        TrialRate one = new(bench, Trials / 2, "--cluster", alone.Gateway), two = new(bench, Trials, "--cluster", first.Gateway);

        // A service runs for weeks, so its first compiling is left out.
        await one.MeasureAsync();
        await two.MeasureAsync();
        var rates = await Bench.InTurnsAsync(Rounds, one.MeasureAsync, two.MeasureAsync);
        Bench.Note("One silo", MonteCarloJobs.Millions(Bench.Median(rates[0])));
        Bench.Note("Two silos", MonteCarloJobs.Millions(Bench.Median(rates[1])));
        bench.AtLeast("Two silos over one", Bench.MedianRatio(rates[1], rates[0]), 1.7, "times");

        Server[] silos = [first, second];
        var before = Array.ConvertAll(silos, silo => silo.CoordinatingSeconds);
        await two.SecondsAsync(3 * Trials);
        var costs = silos.Select((silo, i) => 1e3 * (silo.CoordinatingSeconds - before[i]) * MonteCarloPlan.ShardTrials / (3 * Trials));
        Bench.Note("Coordinating a shard, on each silo", string.Join(" and ", costs.Order().Select(cost => $"{cost:F2} ms")));
    }
}

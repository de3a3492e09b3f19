namespace FanGrid.Benchmarks;

internal static class SiloJobs
{
    /// <summary>One silo process of one thread on PostgreSQL, and then a second beside it.</summary>
    public static async Task OneAndTwoAsync(Bench bench)
    {
        using var postgres = new PostgresServer();
        string[] options = ["--database", postgres.NewDatabase(), "--threads", "1"];
        using var first = await Server.StartAsync(bench, options);
        var one = await MonteCarloJobs.RateAsync(bench, 3e7, "--cluster", first.Gateway);
        using var second = await Server.StartAsync(bench, options);
        var two = await MonteCarloJobs.RateAsync(bench, 6e7, "--cluster", first.Gateway);
        Bench.Note("One silo", MonteCarloJobs.Millions(one));
        Bench.Note("Two silos", MonteCarloJobs.Millions(two));
        bench.AtLeast("Two silos over one", two / one, 1.7, "times");

        // Both cores are busy, so whatever a shard takes beyond its trials is coordination: messages, merging, checkpoints.
        var trials = MonteCarloJobs.NanosecondsATrial(MonteCarloJobs.Plan(MonteCarloJobs.Point)) * 1e-9;
        Bench.Note("Processor time a shard beyond its trials, at most",
            $"{1e3 * Metrology.MonteCarloPlan.ShardTrials * (2 / two - trials):F2} ms");
    }
}

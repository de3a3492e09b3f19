using MathNet.Numerics.Distributions;

namespace FanGrid.Metrology.Tests;

public class MonteCarloTests
{
    private static readonly MonteCarloOptions Million = new() { Trials = 2_000_000 };

    [Fact]
    public void Philox_gives_the_known_answers_of_Random123()
    {
        Assert.Equal((0x6627e8d5u, 0xe169c58du, 0xbc57ac4cu, 0x9b00dbd8u), Philox.Generate((0, 0, 0, 0), 0));
        Assert.Equal((0x408f276du, 0x41c83b0eu, 0xa20bc7c6u, 0x6d5451fdu), Philox.Generate((~0u, ~0u, ~0u, ~0u), ~0ul));
    }

    [Theory]
    [InlineData(Distribution.Normal, 1, 3.919928, true)]
    [InlineData(Distribution.Rectangular, 1, 3.879407, true)]
    [InlineData(Distribution.Rectangular, 10, 17.015814, false)]
    public void The_sums_of_JCGM_101_9_2(Distribution distribution, double last, double end, bool isValid)
    {
        var m = new Measurement();

        // One name for all four: each must still draw from a stream of its own.
        var sum = m.Simulate([new[] { 1, 1, 1, last }.Aggregate((Real)0, (total, u) => total + m.Input("x", 0, u, distribution))],
            Million)[0];

        Assert.Equal(-end, sum.Low!.Value, 0.004 * end);
        Assert.Equal(end, sum.High!.Value, 0.004 * end);
        Assert.Equal(Math.Sqrt(3 + last * last), sum.StandardUncertainty!.Value, 0.002 * end);
        Assert.Equal(isValid, sum.FirstOrderValid);
    }

    [Fact]
    public void An_uncertainty_with_few_degrees_of_freedom_is_drawn_with_longer_tails()
    {
        var m = new Measurement();
        var runs = m.Simulate(
            [m.Input("normal", 0, 1, Distribution.Normal, 3), m.Input("limit", 0, 1, Distribution.Rectangular, 8)], Million);

        // Student's t (JCGM 101, 6.4.9.7), and the variance a²/3 + d²/9 of a limit a that is known to ±d (6.4.3).
        Assert.Equal(StudentT.InvCDF(0, 1, 3, 0.975), runs[0].High!.Value, 0.02);
        Assert.Equal(Math.Sqrt(1 + 1.0 / 16), runs[1].StandardUncertainty!.Value, 0.002);
    }

    [Fact]
    public void Clause_8_judges_the_interval_that_is_printed()
    {
        var m = new Measurement();
        var mean = m.Input("x", 0, 1, Distribution.StudentT, 9);

        Assert.True(m.Simulate([mean], Million, Coverage.Percent95)[0].FirstOrderValid);
        Assert.False(m.Simulate([mean], Million, Coverage.FactorTwo)[0].FirstOrderValid);
    }

    [Fact]
    public void The_mass_of_JCGM_101_9_3()
    {
        var m = new Measurement();
        var mass = (m.Input("m", 100_000, 0.050) + m.Input("delta", 1.234, 0.020))
            * (1 + (Within("air", 1.2, 0.1) - 1.2) * (1 / Within("W", 8000, 1000) - 1 / Within("R", 8000, 50))) - 100_000;
        var simulated = m.Simulate([mass], Million with { Digits = 1 })[0];

        Assert.Equal(0.0538516, m.Evaluate(mass).StandardUncertainty, 1e-7);
        Assert.Equal(0.0754797, simulated.StandardUncertainty!.Value, 2e-4);
        Assert.Equal(1.084433, simulated.Low!.Value, 6e-4);
        Assert.Equal(1.383567, simulated.High!.Value, 6e-4);
        Assert.Equal((false, 0.005), (simulated.FirstOrderValid, simulated.Tolerance));

        Real Within(string name, double value, double limit) => m.Input(name, value, limit / Math.Sqrt(3), Distribution.Rectangular);
    }

    [Theory]
    [InlineData(0, 0, 50, 0, 149.79)]
    [InlineData(0.010, 0, 111.803, 0, 366.01)]
    [InlineData(0, 0.9, 67.268, 0, 185.06)]
    [InlineData(0.010, 0.9, 120.520, 12.65, 397.48)]
    public void The_comparison_loss_of_JCGM_101_9_4(double x1, double correlation, double u, double low, double high)
    {
        var m = new Measurement();
        Real[] x = [m.Input(x1), m.Input(0)];
        m.AddJointError(x, new ErrorSource("x"), new[,] { { 25e-6, 25e-6 * correlation }, { 25e-6 * correlation, 25e-6 } });
        var loss = 1e6 * (x[0] * x[0] + x[1] * x[1]);
        var simulated = m.Simulate([loss], Million)[0];

        Assert.Equal(1e4 * x1, m.Evaluate(loss).StandardUncertainty, 1e-9);
        Assert.Equal(u, simulated.StandardUncertainty!.Value, 0.005 * u);
        Assert.Equal(low, simulated.ShortestLow!.Value, 0.005 * high);
        Assert.Equal(high, simulated.ShortestHigh!.Value, 0.005 * high);
        Assert.False(simulated.FirstOrderValid);
    }

    [Theory]
    [InlineData(Distribution.Normal, 1.959964)]
    [InlineData(Distribution.Rectangular, 1.645448)]
    [InlineData(Distribution.Triangular, 1.901767)]
    [InlineData(Distribution.Trapezoidal, 1.683772)]
    [InlineData(Distribution.Arcsine, 1.409854)]
    [InlineData(Distribution.TwoPoint, 1)]
    public void Each_distribution_has_its_variance_and_its_quantile(Distribution distribution, double quantile)
    {
        var m = new Measurement();
        var x = m.Simulate([m.Input("x", 0, 1, distribution)], Million)[0];

        Assert.Equal(0, x.Mean!.Value, 0.003);
        Assert.Equal(1, x.StandardUncertainty!.Value, 0.002);
        Assert.Equal(-quantile, x.Low!.Value, 0.008);
        Assert.Equal(quantile, x.High!.Value, 0.008);
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(9)]
    public void Type_A_is_a_scaled_t_whose_missing_moments_are_explained(double dof)
    {
        var m = new Measurement();
        var x = m.Simulate([m.Input("x", 0, 1, Distribution.StudentT, dof), m.Input("other", 0, 1)], Million);

        Assert.Equal(1, x[0].High!.Value / StudentT.InvCDF(0, 1, dof, 0.975), 0.02);
        Assert.Equal((dof > 1, dof > 2, dof > 2), (x[0].Mean is not null, x[0].StandardUncertainty is not null, x[0].Note is null));
        Assert.NotNull(x[1].StandardUncertainty);
    }

    [Fact]
    public void Any_sum_of_correlated_readings_is_a_t_with_their_degrees_of_freedom()
    {
        var m = new Measurement();
        var x = m.SimultaneousReadings("readings", [[1, 2, 4, 3, 7], [2, 1, 5, 5, 6], [9, 3, 4, 1, 2]]);
        Real[] sums = [x[0] - x[1], x[2], x[0] + x[1] + 3 * x[2]];

        Assert.All(sums.Zip(m.Simulate(sums, Million)), pair =>
            Assert.Equal(1, (pair.Second.High!.Value - pair.First.Value) / m.Evaluate(pair.First).ExpandedUncertainty, 0.01));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(30, true)]
    public void The_intervals_ends_are_within_their_stated_bound_of_the_sorted_trials(double dof, bool isSkewed)
    {
        const int Trials = 400 * Block.Trials;
        var m = new Measurement();
        var x = m.Input("x", 0, 2, Distribution.StudentT, dof);
        var plan = new MonteCarloPlan(m, [isSkewed ? Real.Exp(x) : x], [], new MonteCarloOptions { Trials = Trials }, Coverage.Percent95);
        var sorted = TrialsOf(plan, Trials).Order().ToArray();
        var result = plan.RunAll().Results[0];

        Assert.Equal(sorted[Trials / 40 - 1], result.Low!.Value, result.IntervalErrorBound);
        Assert.Equal(sorted[Trials * 39 / 40 - 1], result.High!.Value, result.IntervalErrorBound);
        Assert.InRange(result.IntervalErrorBound, 0, (result.High.Value - result.Low.Value) / 400);
    }

    [Fact]
    public void Seed_zero_is_a_seed_and_more_trials_leave_the_first_ones_alone()
    {
        Assert.NotEqual(TrialsOf(Product(1000, 0), 256), TrialsOf(Product(1000, 1), 256));
        Assert.Equal(TrialsOf(Product(1000, 0), 256), TrialsOf(Product(900_000, 0), 256));
        Assert.Equal(Product(300_000, 0).RunShard(0).ToBytes(), Product(900_000, 0).RunShard(0).ToBytes());
        Assert.Equal(1001, Product(1001, 0).RunShard(0).Tallies[0].Count);
    }

    [Fact]
    public void A_run_that_is_packed_and_resumed_ends_with_the_same_bytes_and_correlation()
    {
        var whole = Product(null, 5).RunAll();
        var run = new MonteCarloRun(Product(null, 5));
        while (!run.IsFinished)
        {
            run.Add(ShardSummary.FromBytes(Product(null, 5).RunShard(run.NextShard).ToBytes()));
            run = MonteCarloRun.Resume(Product(null, 5), run.Checkpoint());
        }

        Assert.Equal(whole.ToBytes(), run.Report().ToBytes());
        Assert.Equal(0.6, Assert.Single(MonteCarloReport.FromBytes(whole.ToBytes()).Correlations).Coefficient, 0.01);
    }

    [Fact]
    public void The_adaptive_procedure_runs_until_the_wanted_digits_stand()
    {
        var m = new Measurement();
        var x = m.Input("x", 0, 3);
        var (two, three) = (m.Simulate([x], new MonteCarloOptions())[0], m.Simulate([x], new MonteCarloOptions { Digits = 3 })[0]);

        Assert.Equal((0.05, 0.005), (two.Tolerance, three.Tolerance));
        Assert.InRange(three.Trials, two.Trials + 1, 30_000_000);
        Assert.Equal(3 * 1.959964, three.High!.Value, 2 * three.Tolerance);
    }

    [Fact]
    public void The_adaptive_procedure_ends_soon_for_two_readings_too()
    {
        var m = new Measurement();
        var x = m.Simulate([m.Readings("x", [-1, 1])], new MonteCarloOptions())[0];

        Assert.Equal(0.05, x.Tolerance);
        Assert.InRange(x.Trials, 1, 40_000_000);
        Assert.Equal(12.706, x.High!.Value, 2 * x.Tolerance);
    }

    [Fact]
    public void Sobol_indices_of_the_Ishigami_function()
    {
        var m = new Measurement();
        var x = Enumerable.Range(1, 3).Select(i => m.Input($"x{i}", 0, Math.PI / Math.Sqrt(3), Distribution.Rectangular)).ToArray();
        var y = Real.Sin(x[0]) * (1 + 0.1 * Real.Square(Real.Square(x[2]))) + 7 * Real.Square(Real.Sin(x[1]));
        var indices = m.Simulate([y], new MonteCarloOptions { Trials = 1000, Sobol = true })[0].Sobol!.OrderBy(index => index.Input)
            .ToArray();

        Assert.All(indices.Zip([0.3139, 0.4424, 0]), pair => Assert.Equal(pair.Second, pair.First.First, 0.015));
        Assert.All(indices.Zip([0.5576, 0.4424, 0.2437]), pair => Assert.Equal(pair.Second, pair.First.Total, 0.015));
    }

    [Fact]
    public void An_exact_result_stays_exact()
    {
        var m = new Measurement();
        var exact = m.Simulate([0 * m.Input("x", 1, 1), 2.5], new MonteCarloOptions());

        Assert.All(exact.Zip([0, 2.5]), pair => Assert.Equal(
            (pair.Second, 0, pair.Second, pair.Second, true),
                (pair.First.Mean, pair.First.StandardUncertainty, pair.First.Low, pair.First.ShortestHigh, pair.First.FirstOrderValid)));
    }

    private static MonteCarloPlan Product(long? trials, ulong seed)
    {
        var m = new Measurement();
        Real a = m.Input("a", 1, 0.03), b = m.Input("b", 1, 0.04, Distribution.Triangular);
        return new MonteCarloPlan(m, [a * b, a], [0, 1], new MonteCarloOptions { Trials = trials, Seed = seed }, Coverage.Percent95);
    }

    private static unsafe List<double> TrialsOf(MonteCarloPlan plan, int count)
    {
        using var machine = new LaneMachine(plan.Program);
        using var sampler = plan.Sampler(0);
        var trials = new List<double>();
        while (trials.Count < count)
        {
            sampler.Fill(machine.Blocks);
            machine.Run();
            trials.AddRange(new ReadOnlySpan<double>(machine.Result(0), Block.Trials));
        }

        return trials;
    }
}

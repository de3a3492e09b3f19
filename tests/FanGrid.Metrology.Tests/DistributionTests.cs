using CsCheck;
using MathNet.Numerics.Distributions;

namespace FanGrid.Metrology.Tests;

/// <summary>Our own functions, which give the same bits on every machine, against another library's.</summary>
public class DistributionTests
{
    private const string Seed = "0000000000d1";

    [Fact]
    public void The_normal_distribution_and_its_quantile() => Gen.Double[-8, 8].Sample(
        x =>
        {
            Assert.Equal(1, NormalDistribution.Below(x) / Normal.CDF(0, 1, x), 1e-9);
            Assert.Equal(-Math.Abs(x), NormalDistribution.Quantile(NormalDistribution.Below(-Math.Abs(x))), 1e-11);
        },
        seed: Seed, iter: 2000, threads: 1);

    // Next to t = 0 the other library rounds its answer to one half, so it is no reference there.
    [Fact]
    public void Students_t() => Gen.Select(Gen.Double[-30, 30].Where(t => Math.Abs(t) >= 0.01), Gen.Double[-1, 9]).Sample(
        (t, exponent) =>
        {
            var freedom = Math.Exp(exponent);

            Assert.Equal(StudentT.CDF(0, 1, freedom, t), StudentDistribution.Below(t, freedom), 1e-9);
            Assert.Equal(StudentT.PDF(0, 1, freedom, t), StudentDistribution.Density(t, freedom), 1e-9);
        },
        seed: Seed, iter: 2000, threads: 1);

    [Fact]
    public void Sine_and_cosine() => Gen.Double[-1e6, 1e6].Sample(
        x =>
        {
            Assert.Equal(Math.Sin(x), Trigonometry.Sin(x), 1e-15);
            Assert.Equal(Math.Cos(x), Trigonometry.Cos(x), 1e-15);
        },
        seed: Seed, iter: 2000, threads: 1);

    [Fact]
    public void The_written_out_figures_for_95_per_cent_are_those_that_would_be_computed() => Assert.All(
        [1, 2.5, 4, 30, 99, 500], (double freedom) =>
            Assert.Equal(new StudentQuantile(Math.BitIncrement(0.975)).At(freedom), Coverage.Percent95.Factor(freedom), 1e-8));

    [Fact]
    public void A_stated_covariance_holds_by_first_order_and_by_Monte_Carlo()
    {
        var m = new Measurement();
        var x = m.CorrelatedInputs("fit", [1, 2], new[,] { { 4, -3 }, { -3, 9.0 } });

        Assert.Equal(Math.Sqrt(7), m.Evaluate(x[0] + x[1]).StandardUncertainty, 1e-12);
        Assert.Equal(-0.5, m.Correlation(x[0], x[1]), 1e-12);
        Assert.Equal(
            Math.Sqrt(7), m.Simulate([x[0] + x[1]], new MonteCarloOptions { Trials = 400_000 })[0].StandardUncertainty!.Value, 0.01);
        Assert.Equal(EvaluationType.B, Assert.Single(m.Budget(x[0] - x[1])).Type);
    }

    [Fact]
    public void A_covariance_with_few_degrees_of_freedom_is_one_multivariate_t()
    {
        var m = new Measurement();
        var x = m.CorrelatedInputs("fit", [0, 0], new[,] { { 1, 0.5 }, { 0.5, 1 } }, degreesOfFreedom: 4);
        var run = m.Simulate([x[0] - x[1]], new MonteCarloOptions { Trials = 1_000_000 })[0];

        Assert.Equal(m.Evaluate(x[0] - x[1]).ExpandedUncertainty, run.High!.Value, 0.02);
    }

    [Theory]
    [InlineData(1, 2, 2)]
    [InlineData(1, 0.5, 0.4)]
    [InlineData(-1, 0, 0)]
    [InlineData(double.NaN, 0, 0)]
    public void A_matrix_that_is_no_covariance_is_refused(double first, double above, double below) => Assert.Throws<ArgumentException>(
        () => new Measurement().CorrelatedInputs("x", [0, 0], new[,] { { first, above }, { below, 1 } }));
}

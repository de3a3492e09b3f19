namespace FanGrid.Reports.Tests;

public class IntervalComparisonTests
{
    private static readonly Reduced Fan = new();

    [Theory]
    [InlineData(-1.013, 1.013, 100_000_000, "1.3 % wider: five readings", false)]
    [InlineData(-1.013, 1.013, 10_000, "agrees", false)]
    [InlineData(-1.2, 1.2, 1_000_000, "20 % wider: five readings", true)]
    [InlineData(-1.2, 1.2, 100, "agrees", false)]
    [InlineData(-0.85, 1.15, 1_000_000, "shifted by 15 % of U: the formulas are not linear", true)]
    public void A_difference_has_a_size_and_a_cause_and_allows_for_sampling_error(
        double low, double high, long trials, string text, bool warns)
    {
        var estimate = new Estimate(0, 0.5, 60, 2, 0.25, 4);
        var result = new NamedResult(new("x", Dimension.Ratio), estimate, [new("x", EvaluationType.A, 0.25, 0.25, false)]);
        var comparison = new IntervalComparison(
            estimate, new MonteCarloResult { Trials = trials, Probability = 0.95, Low = low, High = high });

        Assert.Equal(text, comparison.Describe(result, 5, Fan.Subject()));
        Assert.Equal(warns, comparison.IsMaterial);
    }

    [Fact]
    public void Two_readings_a_point_are_worth_a_warning()
    {
        var two = new Reduced(trials: 20_000, readings: csv => string.Join('\n',
            csv.Split('\n').GroupBy(row => row.Split(',')[0]).SelectMany(point => point.Take(2))));
        var table = TerminalTable.Render(two.Digest(), two.Conclusion);

        Assert.Contains("differ by more than a tenth of U", table);
        Assert.Contains("wider: two readings", table);
    }
}

using CsCheck;

namespace FanGrid.Metrology.Tests;

public sealed class LaggedProductsTests
{
    [Fact]
    public void The_transform_gives_the_plain_sums() => Gen.Int[-1000, 1000].Select(whole => whole / 7.0).Array[2, 300].Sample(
        samples =>
        {
            var sums = LaggedProducts.Of(samples, samples.Length / 2);
            Assert.All(sums.Index(), sum => Assert.Equal(Sum(samples, sum.Index), sum.Item, 1e-13 * Sum(samples, 0)));
        },
        seed: "0000000000001");

    [Fact]
    public void A_drift_over_more_lags_than_are_summed_gives_the_uncertainty_of_the_definition()
    {
        const int Count = 9000;
        var noise = new Random(1);
        double[] samples = [.. Enumerable.Range(0, Count).Select(i => Math.Sin(i / 1000.0) + noise.NextDouble())];
        var mean = samples.Average();
        var centred = Array.ConvertAll(samples, sample => sample - mean);
        var positive = Enumerable.Range(1, Count / 2 - 1).Select(lag => Sum(centred, lag)).TakeWhile(sum => sum > 0).ToList();
        var effective = (Count - (2.0 * positive.Count + 1)) / (1 + 2 * positive.Sum() / Sum(centred, 0)) + 1;

        var expected = Math.Sqrt(Sum(centred, 0) / Count / (Math.Max(2, effective) - 1));

        Assert.InRange(positive.Count, 1100, Count);
        Assert.InRange(effective, 2.1, Count);
        Assert.Equal(expected, Autocorrelation.OfMean(samples).Uncertainty, 1e-12 * expected);
    }

    private static double Sum(double[] samples, int lag) => samples.Skip(lag).Zip(samples, (later, earlier) => later * earlier).Sum();
}

namespace FanGrid.Reports;

/// <summary>The Monte Carlo distribution of a result, against the one that the first-order uncertainty implies.</summary>
internal static class HistogramChart
{
    private const int Samples = 80;

    public static Markup Draw(NamedResult result, Histogram histogram, DisplayScale scale, Language words)
    {
        var low = scale.Value(histogram.Low);
        var high = scale.Value(histogram.High);
        var binWidth = (high - low) / histogram.Fractions.Count;
        var title = words.Name(result.Name.Name);
        var chart = new Chart(title, new Axis(scale.Symbol, fromZero: false), new Axis(title) { HasTicks = false });
        chart.AddColumns([.. histogram.Fractions.Select((fraction, bin) =>
            new ChartPoint(low + (bin + 0.5) * binWidth, fraction / binWidth, binWidth / 2))], Svg.Blue);

        var mean = scale.Value(result.Estimate.Value);
        var spread = scale.Difference(result.Estimate.StandardUncertainty);
        if (spread > 0)
        {
            chart.AddLine(
                [.. Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(low, high, (double)i / Samples)).Select(Density)], Svg.Orange);
        }

        var peak = histogram.Fractions.Max() / binWidth;
        foreach (var end in new[] { result.MonteCarlo?.Low, result.MonteCarlo?.High }.OfType<double>().Select(scale.Value))
        {
            chart.AddLine([new(end, 0), new(end, 0.75 * peak)], Svg.Blue, 1.2, "4 3");
        }

        return chart.ToSvg(Svg.HalfWidth, 170);

        // Student's t, scaled and shifted (JCGM 101, 6.4.9); with many degrees of freedom, the normal distribution.
        ChartPoint Density(double at) =>
            new(at, MathNet.Numerics.Distributions.StudentT.PDF(mean, spread, Math.Min(result.Estimate.DegreesOfFreedom, 1e6), at));
    }
}

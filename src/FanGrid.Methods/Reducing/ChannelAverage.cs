namespace FanGrid.Methods;

/// <summary>What a point's corrected readings say about one channel.</summary>
/// <param name="Mean">The estimate.</param>
/// <param name="TypeA">The standard uncertainty of the mean; 0 for one reading.</param>
/// <param name="DegreesOfFreedom">Those of <paramref name="TypeA"/>.</param>
/// <param name="Lowest">The lowest reading, each averaged over its grid.</param>
/// <param name="Highest">The highest.</param>
/// <param name="LowestPosition">The lowest position of a grid, each averaged over its readings.</param>
/// <param name="HighestPosition">The highest.</param>
internal readonly record struct ChannelAverage(
    double Mean, double TypeA, double DegreesOfFreedom, double Lowest, double Highest, double LowestPosition, double HighestPosition)
{
    /// <summary>The number of positions; 1 for a channel that is no grid.</summary>
    public int Positions { get; init; } = 1;

    /// <summary>Which position is the lowest, counted from 1.</summary>
    public int LowestAt { get; init; } = 1;

    /// <summary>How far the furthest reading lies from the mean.</summary>
    public double Fluctuation => Math.Max(Highest - Mean, Mean - Lowest);

    /// <summary>Averages a channel's columns, and leaves each reading's mean over them in <paramref name="series"/>.</summary>
    public static ChannelAverage Of(Channel channel, ReadOnlySpan<double> values, int[] columns, TypeAMethod method, Span<double> series)
    {
        int n = series.Length;
        int width = values.Length / n;
        int m = columns.Length;
        var position = m == 1 ? series : n <= 256 ? stackalloc double[n] : new double[n];
        var correction = channel.Instrument.Correction;
        var weights = channel.Combination?.Weights is { } stated && stated.Length == m ? stated : null;
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        double uncertainties = 0;
        var lowestAt = 0;
        (double Mean, double Uncertainty, double DegreesOfFreedom) scatter = default;
        series.Clear();
        for (var j = 0; j < m; j++)
        {
            for (var r = 0; r < n; r++)
            {
                var reading = values[r * width + columns[j]];
                position[r] = correction is null ? reading : reading + Interpolation.Linear(correction, reading).Value;
            }

            var weight = weights is null ? 1 : m * weights[j];
            scatter = Evaluate(method, position);
            lowestAt = scatter.Mean < lowest ? j : lowestAt;
            lowest = Math.Min(lowest, scatter.Mean);
            highest = Math.Max(highest, scatter.Mean);
            uncertainties += weight * scatter.Uncertainty;
            for (var r = 0; r < n && m > 1; r++)
            {
                // A velocity pressure below zero is reverse flow, or noise around no flow, so its root keeps the sign.
                var value = channel.IsTraverse ? Math.CopySign(Math.Sqrt(Math.Abs(position[r])), position[r]) : position[r];
                series[r] += weight * value / m;
            }
        }

        if (m > 1)
        {
            for (var r = 0; r < n && channel.IsTraverse; r++)
            {
                series[r] *= Math.Abs(series[r]);
            }

            // A grid's u is the mean of its positions' (the temperature-rise draft, (37) and (38)).
            scatter = Evaluate(method, series);
            var pooled = method switch
            {
                TypeAMethod.Autocorrelated => scatter.DegreesOfFreedom,
                TypeAMethod.Range when n <= TypeAEvaluation.MaxRangeReadings => m * scatter.DegreesOfFreedom,
                _ => m * n - 1,
            };
            scatter = channel.IsTraverse ? scatter : (scatter.Mean, uncertainties / m, pooled);
        }

        double low = series[0];
        double high = low;
        foreach (var reading in series)
        {
            low = reading < low ? reading : low;
            high = reading > high ? reading : high;
        }

        return new ChannelAverage(scatter.Mean, scatter.Uncertainty, scatter.DegreesOfFreedom, low, high, lowest, highest)
        {
            Positions = m,
            LowestAt = lowestAt + 1,
        };
    }

    /// <summary>The same readings, counted from another zero.</summary>
    public ChannelAverage Less(double zero) => this with
    {
        Mean = Mean - zero,
        Lowest = Lowest - zero,
        Highest = Highest - zero,
        LowestPosition = LowestPosition - zero,
        HighestPosition = HighestPosition - zero,
    };

    private static (double Mean, double Uncertainty, double DegreesOfFreedom) Evaluate(TypeAMethod method, ReadOnlySpan<double> readings) =>
        readings.Length == 1 ? (readings[0], 0, 1) : TypeAEvaluation.Of(method, readings);
}

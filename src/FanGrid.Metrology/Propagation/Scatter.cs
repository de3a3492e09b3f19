namespace FanGrid.Metrology;

/// <summary>Statistics of repeated readings, for Type A evaluation (JCGM 100, 4.2 and 5.2.3).</summary>
internal static class Scatter
{
    /// <summary>The mean and the experimental standard deviation, which is exactly 0 for equal readings or a single one.</summary>
    public static (double Mean, double Deviation) MeanAndDeviation(ReadOnlySpan<double> readings)
    {
        double first = readings[0];
        double sum = 0;
        double squares = 0;
        foreach (var reading in readings)
        {
            sum += reading - first;
        }

        var shift = sum / readings.Length;
        foreach (var reading in readings)
        {
            squares += (reading - first - shift) * (reading - first - shift);
        }

        return (first + shift, readings.Length < 2 ? 0 : Math.Sqrt(squares / (readings.Length - 1)));
    }

    public static double Range(ReadOnlySpan<double> readings)
    {
        double low = readings[0];
        double high = low;
        foreach (var reading in readings)
        {
            low = Math.Min(low, reading);
            high = Math.Max(high, reading);
        }

        return high - low;
    }

    public static double[,] CovarianceOfMeans(IReadOnlyList<double[]> series)
    {
        var n = series[0].Length;
        var means = series.Select(readings => MeanAndDeviation(readings).Mean).ToArray();
        var covariance = new double[series.Count, series.Count];
        for (var i = 0; i < series.Count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                double sum = 0;
                for (var r = 0; r < n; r++)
                {
                    sum += (series[i][r] - means[i]) * (series[j][r] - means[j]);
                }

                covariance[i, j] = covariance[j, i] = sum / n / (n - 1);
            }
        }

        return covariance;
    }

    /// <summary>True where the matrix is L·Lᵀ for some L, to rounding. Only such a matrix is a covariance.</summary>
    public static bool IsCovariance(double[,] matrix)
    {
        var factors = Factorise(matrix);
        var indices = Enumerable.Range(0, matrix.GetLength(0)).ToArray();
        return indices.All(i => indices.All(j =>
            Math.Abs(factors.Sum(column => column[i] * column[j]) - matrix[i, j]) <= 1e-9 * Math.Sqrt(matrix[i, i] * matrix[j, j])));
    }

    /// <summary>
    /// The columns of L with L·Lᵀ = covariance. Pivoting lets it take the singular matrix that fewer readings than
    /// channels give, which a library's Cholesky refuses.
    /// </summary>
    public static List<double[]> Factorise(double[,] covariance)
    {
        var size = covariance.GetLength(0);
        var rest = (double[,])covariance.Clone();
        var columns = new List<double[]>();
        while (columns.Count < size)
        {
            var pivot = Enumerable.Range(0, size).MaxBy(Unexplained);
            if (!(Unexplained(pivot) > 1e-12))
            {
                break;
            }

            var column = Enumerable.Range(0, size).Select(i => rest[i, pivot] / Math.Sqrt(rest[pivot, pivot])).ToArray();
            for (var i = 0; i < size; i++)
            {
                for (var j = 0; j < size; j++)
                {
                    rest[i, j] -= column[i] * column[j];
                }
            }

            columns.Add(column);
        }

        return columns;

        double Unexplained(int i) => covariance[i, i] > 0 ? rest[i, i] / covariance[i, i] : 0;
    }
}

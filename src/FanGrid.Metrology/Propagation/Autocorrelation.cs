using System.Runtime.Intrinsics;

namespace FanGrid.Metrology;

/// <summary>Type A evaluation of a stream, whose neighbouring samples are not independent.</summary>
internal static class Autocorrelation
{
    /// <summary>Beyond this many lags, as on a drifting channel, one Fourier transform is cheaper than a sum for each.</summary>
    private const int MostLagsSummed = 1024;

    /// <summary>
    /// The standard uncertainty of the mean and its degrees of freedom, from the effective sample size
    /// n/(1 + 2·Σρ). The sum stops where the estimated autocorrelation first falls to zero; beyond that it is noise.
    /// </summary>
    public static (double Uncertainty, double DegreesOfFreedom) OfMean(ReadOnlySpan<double> samples)
    {
        var n = samples.Length;
        var (mean, deviation) = Scatter.MeanAndDeviation(samples);
        if (deviation == 0)
        {
            return (0, Math.Max(1, n - 1));
        }

        double squares = deviation * deviation * (n - 1), inflation = 1;
        var centred = n <= 1024 ? stackalloc double[n] : new double[n];
        for (var i = 0; i < n; i++)
        {
            centred[i] = samples[i] - mean;
        }

        var lags = 0;
        double[]? productsByLag = null;
        while (lags + 1 < n / 2)
        {
            if (lags == MostLagsSummed)
            {
                productsByLag = LaggedProducts.Of(centred, n / 2);
            }

            var products = productsByLag?[lags + 1] ?? Dot(centred[(lags + 1)..], centred);
            if (products <= 0)
            {
                break;
            }

            inflation += 2 * products / squares;
            lags++;
        }

        // Taking the sample's own mean out lowers each of the 2·lags + 1 terms by the variance of that mean.
        var window = 2.0 * lags + 1;
        var effective = Math.Clamp((n - window) / inflation + 1, 2, n);

        // The estimate of the variance rests on about one independent stretch for each window of lags.
        return (Math.Sqrt(squares / n / (effective - 1)), Math.Clamp(n / window - 1, Math.Min(3, n - 1), n - 1));
    }

    /// <summary>Always four lanes wide, so that its rounding is the same on every processor.</summary>
    private static double Dot(ReadOnlySpan<double> shorter, ReadOnlySpan<double> longer)
    {
        var sums = Vector256<double>.Zero;
        var i = 0;
        for (; i + 4 <= shorter.Length; i += 4)
        {
            sums += Vector256.Create(shorter[i..]) * Vector256.Create(longer[i..]);
        }

        var sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; i < shorter.Length; i++)
        {
            sum += shorter[i] * longer[i];
        }

        return sum;
    }
}

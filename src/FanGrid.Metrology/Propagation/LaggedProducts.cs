using System.Numerics;

namespace FanGrid.Metrology;

/// <summary>
/// The sums Σ x[i]·x[i + lag] for many lags at once: the Fourier transform of the power spectrum. It uses only arithmetic and
/// square roots, which every processor rounds alike; a library's transform would take sines from the platform.
/// </summary>
internal static class LaggedProducts
{
    /// <summary>The sums for the lags from 0 to below <paramref name="lags"/>.</summary>
    public static double[] Of(ReadOnlySpan<double> samples, int lags)
    {
        // The zeros at the end keep the last samples from wrapping round onto the first.
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, samples.Length + lags));
        var values = new Complex[size];
        for (var i = 0; i < samples.Length; i++)
        {
            values[i] = samples[i];
        }

        var roots = RootsOfUnity(size);
        Transform(values, roots);
        foreach (ref var value in values.AsSpan())
        {
            value = value.Real * value.Real + value.Imaginary * value.Imaginary;
        }

        // The spectrum is real and even, so the forward transform is also the inverse.
        Transform(values, roots);
        return [.. values.Take(lags).Select(value => value.Real / size)];
    }

    /// <summary>The first half of them. Each is a product of roots whose angles are found by halving a right angle.</summary>
    private static Complex[] RootsOfUnity(int size)
    {
        var roots = new Complex[size / 2];
        roots[0] = Complex.One;
        var root = Complex.ImaginaryOne;
        for (var step = size / 4; step >= 1; step /= 2)
        {
            for (var known = 0; known < roots.Length; known += 2 * step)
            {
                roots[known + step] = roots[known] * root;
            }

            var cosine = Math.Sqrt((1 + root.Real) / 2);
            root = new Complex(cosine, root.Imaginary / (2 * cosine));
        }

        return roots;
    }

    private static void Transform(Complex[] values, Complex[] roots)
    {
        OrderByReversedBits(values);
        for (var half = 1; half < values.Length; half *= 2)
        {
            var stride = roots.Length / half;
            for (var start = 0; start < values.Length; start += 2 * half)
            {
                for (var k = 0; k < half; k++)
                {
                    var even = values[start + k];
                    var odd = values[start + half + k] * roots[k * stride];
                    values[start + k] = even + odd;
                    values[start + half + k] = even - odd;
                }
            }
        }
    }

    private static void OrderByReversedBits(Complex[] values)
    {
        var reversed = 0;
        for (var i = 1; i < values.Length; i++)
        {
            // Adds one to the reversed number, carrying from its highest bit down.
            var bit = values.Length / 2;
            for (; (reversed & bit) != 0; bit /= 2)
            {
                reversed ^= bit;
            }

            reversed |= bit;
            if (i < reversed)
            {
                (values[i], values[reversed]) = (values[reversed], values[i]);
            }
        }
    }
}

using MathNet.Numerics.Distributions;

namespace FanGrid.Metrology;

/// <summary>One quantile of Student's t for any degrees of freedom, within 1e-8 and fast enough for millions of results.</summary>
internal sealed class StudentQuantile
{
    private const double SeriesFrom = 100;
    private const int Terms = 24;

    private readonly double _probability;
    private readonly double[] _series;
    private double[]? _chebyshev;

    public StudentQuantile(double probability)
    {
        _probability = probability;

        // Fisher's expansion in 1/ν (Abramowitz and Stegun, 26.7.5).
        double z = Normal.InvCDF(0, 1, probability), z2 = z * z;
        _series =
        [
            z,
            z * (z2 + 1) / 4,
            z * ((5 * z2 + 16) * z2 + 3) / 96,
            z * (((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384,
            z * ((((79 * z2 + 776) * z2 + 1482) * z2 - 1920) * z2 - 945) / 92160,
        ];
    }

    public double At(double degreesOfFreedom)
    {
        var x = 1 / degreesOfFreedom;
        return degreesOfFreedom switch
        {
            >= SeriesFrom => _series[0] + x * (_series[1] + x * (_series[2] + x * (_series[3] + x * _series[4]))),
            >= 1 => Interpolate(2 * x - 1),
            > 0 => Solve(degreesOfFreedom),
            _ => double.NaN,
        };
    }

    /// <summary>ln t is nearly straight in 1/ν, so a short Chebyshev series holds it.</summary>
    private double Interpolate(double x)
    {
        var coefficients = _chebyshev ??= Fit();
        double next = 0, afterNext = 0;
        for (var j = Terms - 1; j > 0; j--)
        {
            (next, afterNext) = (2 * x * next - afterNext + coefficients[j], next);
        }

        return Elementary.Exp(x * next - afterNext + coefficients[0] / 2);
    }

    private double[] Fit()
    {
        var coefficients = new double[Terms];
        for (var k = 0; k < Terms; k++)
        {
            var angle = Math.PI * (k + 0.5) / Terms;
            var logQuantile = Elementary.Log(Solve(2 / (Math.Cos(angle) + 1)));
            for (var j = 0; j < Terms; j++)
            {
                coefficients[j] += 2.0 / Terms * logQuantile * Math.Cos(j * angle);
            }
        }

        return coefficients;
    }

    /// <summary>Newton's method on a concave function climbs to the root from the normal quantile and never overshoots.</summary>
    private double Solve(double degreesOfFreedom)
    {
        var t = _series[0];
        for (var round = 0; round < 200; round++)
        {
            var step = (_probability - StudentT.CDF(0, 1, degreesOfFreedom, t)) / StudentT.PDF(0, 1, degreesOfFreedom, t);
            t += step;
            if (Math.Abs(step) < 1e-11 * t)
            {
                break;
            }
        }

        return t;
    }
}

namespace FanGrid.Metrology;

/// <summary>One quantile of Student's t for any degrees of freedom, within 1e-8 and fast enough for millions of results.</summary>
internal sealed class StudentQuantile
{
    private const double SeriesFrom = 100;
    private const int Terms = 24;

    // The figures for 95 % are written out, so that stored results are expanded to the same last digit by every release.
    private const double Usual = 0.975;
    private const double UsualNormalQuantile = 1.9599639845400538;

    private static readonly double[] UsualChebyshev =
    [
        3.067748366331123, 0.9401080094822675, 0.07414875203238716, -0.00571947508137878, -0.0005049495306940696,
        0.00019820947814815082, -1.0444575418516733E-05, -4.693300017788449E-06, 7.679066957380631E-07, 1.2350156972096293E-07,
        -4.732090835152247E-08, -3.589349470423109E-09, 5.1591311500676085E-09, -1.4413901600063284E-09, 1.5374367057230387E-10,
        4.3639120095306794E-11, -3.4829035489014615E-11, 1.585963999017892E-11, -5.85168372091438E-12, 1.6646371781003921E-12,
        -2.5146551507759796E-13, -7.885359032400174E-14, 9.022730479424368E-14, -4.4890306749589826E-14,
    ];

    private readonly double _probability;
    private readonly double[] _series;
    private double[]? _chebyshev;

    public StudentQuantile(double probability)
    {
        _probability = probability;
        _chebyshev = probability == Usual ? UsualChebyshev : null;

        // Fisher's expansion in 1/ν (Abramowitz and Stegun, 26.7.5).
        var z = probability == Usual ? UsualNormalQuantile : NormalDistribution.Quantile(probability);
        var z2 = z * z;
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
        double next = 0;
        double afterNext = 0;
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
            var logQuantile = Elementary.Log(Solve(2 / (Trigonometry.Cos(angle) + 1)));
            for (var j = 0; j < Terms; j++)
            {
                coefficients[j] += 2.0 / Terms * logQuantile * Trigonometry.Cos(j * angle);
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
            var step = (_probability - StudentDistribution.Below(t, degreesOfFreedom)) / StudentDistribution.Density(t, degreesOfFreedom);
            t += step;
            if (Math.Abs(step) < 1e-11 * t)
            {
                break;
            }
        }

        return t;
    }
}

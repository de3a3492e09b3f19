namespace FanGrid.Metrology;

/// <summary>Student's t for any degrees of freedom ν, from <see cref="Elementary"/>, so that every machine gives the same bits.</summary>
internal static class StudentDistribution
{
    /// <summary>From here on it differs from the normal distribution by less than 1e-6.</summary>
    private const double NormalFrom = 1e6;

    private const double LogOfRootOfPi = 0.5723649429247001;
    private const double LogOfRootOfTwoPi = 0.9189385332046728;

    /// <summary>f(t) = (1 + t²/ν)^(−(ν + 1)/2)/(√ν·B(ν/2, ½)).</summary>
    public static double Density(double t, double freedom) => freedom > NormalFrom
        ? NormalDistribution.Density(t)
        : Elementary.Exp(-(freedom + 1) / 2 * Elementary.Log(1 + t * t / freedom) - LogBeta(freedom / 2)) / Math.Sqrt(freedom);

    /// <summary>Each tail beyond |t| is I_x(ν/2, ½)/2 with x = ν/(ν + t²) (Abramowitz and Stegun, 26.7.1).</summary>
    public static double Below(double t, double freedom)
    {
        if (freedom > NormalFrom || !double.IsFinite(t * t))
        {
            return NormalDistribution.Below(t);
        }

        var a = freedom / 2;
        var x = freedom / (freedom + t * t);
        var rest = t * t / (freedom + t * t);
        var front = Elementary.Exp(a * Elementary.Log(x) - LogBeta(a)) * Math.Sqrt(rest);

        // The fraction settles quickly on one side of this x; I_x(a, b) = 1 − I_(1−x)(b, a) serves the other.
        var bothTails = x < (a + 1) / (a + 2.5) ? front / a / BetaFraction(a, 0.5, x) : 1 - front / 0.5 / BetaFraction(0.5, a, rest);
        return t > 0 ? 1 - bothTails / 2 : bothTails / 2;
    }

    /// <summary>1 + d₁/(1 + d₂/(1 + …)) of the incomplete beta function (26.5.8), by Lentz's method.</summary>
    private static double BetaFraction(double a, double b, double x)
    {
        const int MostTerms = 5000;
        double value = 1;
        double upper = 1;
        double lower = 0;
        for (var term = 1; term <= MostTerms; term++)
        {
            var m = term / 2;
            var d = term % 2 == 0
                ? m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m))
                : -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1));
            upper = 1 + d / upper;
            lower = 1 / (1 + d * lower);
            value *= upper * lower;
            if (Math.Abs(upper * lower - 1) < 1e-15)
            {
                break;
            }
        }

        return value;
    }

    /// <summary>ln B(a, ½) = ln Γ(a) + ln √π − ln Γ(a + ½).</summary>
    private static double LogBeta(double a) => LogGamma(a) + LogOfRootOfPi - LogGamma(a + 0.5);

    /// <summary>Stirling's series (6.1.41), after Γ(x) = Γ(x + 1)/x has made x large enough for it.</summary>
    private static double LogGamma(double x)
    {
        double product = 1;
        for (; x < 15; x++)
        {
            product *= x;
        }

        var y = 1 / (x * x);
        var series = (1 / 12.0 - y * (1 / 360.0 - y * (1 / 1260.0 - y * (1 / 1680.0 - y / 1188)))) / x;
        return (x - 0.5) * Elementary.Log(x) - x + LogOfRootOfTwoPi + series - Elementary.Log(product);
    }
}

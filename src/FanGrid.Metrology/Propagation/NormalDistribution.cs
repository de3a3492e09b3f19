namespace FanGrid.Metrology;

/// <summary>The standard normal distribution, from <see cref="Elementary"/>, so that every machine gives the same bits.</summary>
internal static class NormalDistribution
{
    private const double RootOfTwoPi = 2.5066282746310002;

    /// <summary>Beyond this the series loses the tail's digits, and the continued fraction is quick.</summary>
    private const double TailFrom = 3;

    private const int FractionDepth = 50;

    /// <summary>Beyond this the tail is smaller than any double.</summary>
    private const double EmptyFrom = 39;

    /// <summary>φ(x) = e^(−x²/2)/√(2π).</summary>
    public static double Density(double x) => Elementary.Exp(-x * x / 2) / RootOfTwoPi;

    /// <summary>Φ(x) = ½ + φ(x)·(x + x³/3 + x⁵/(3·5) + …) (Abramowitz and Stegun, 26.2.11).</summary>
    public static double Below(double x)
    {
        if (!(Math.Abs(x) <= TailFrom))
        {
            return x < 0 ? Tail(-x) : 1 - Tail(x);
        }

        var sum = x;
        var term = x;
        for (var odd = 3; Math.Abs(term) > 1e-17 * Math.Abs(sum); odd += 2)
        {
            term *= x * x / odd;
            sum += term;
        }

        return 0.5 + Density(x) * sum;
    }

    /// <summary>The x with Φ(x) = p: a guess within 5e-4 (26.2.23), then two steps of Halley's method.</summary>
    public static double Quantile(double probability)
    {
        var tail = Math.Min(probability, 1 - probability);
        if (tail <= 0)
        {
            return probability < 0.5 ? double.NegativeInfinity : double.PositiveInfinity;
        }

        var t = Math.Sqrt(-2 * Elementary.Log(tail));
        var x = (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
        for (var round = 0; round < 2; round++)
        {
            var step = (Below(x) - tail) / Density(x);
            x -= step / (1 + x * step / 2);
        }

        return probability < 0.5 ? x : -x;
    }

    /// <summary>1 − Φ(x) = φ(x)/(x + 1/(x + 2/(x + 3/(x + …)))) (26.2.14).</summary>
    private static double Tail(double x)
    {
        if (x > EmptyFrom)
        {
            return 0;
        }

        // The further out, the sooner the fraction settles.
        var depth = (int)Math.Min(FractionDepth, 12 + 400 / (x * x));
        var fraction = x;
        for (var level = depth; level > 0; level--)
        {
            fraction = x + level / fraction;
        }

        return Density(x) / fraction;
    }
}

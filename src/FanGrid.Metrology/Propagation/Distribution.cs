namespace FanGrid.Metrology;

/// <summary>The shape of an error's distribution (JCGM 101, 6.4).</summary>
public enum Distribution
{
    /// <summary>Gaussian.</summary>
    Normal,

    /// <summary>Equally likely anywhere within its limits.</summary>
    Rectangular,

    /// <summary>Triangular between its limits.</summary>
    Triangular,

    /// <summary>A trapezoid whose top is 0.71 of its base, so that u is half the limit.</summary>
    Trapezoidal,

    /// <summary>U-shaped, as a sinusoid read at a random time.</summary>
    Arcsine,

    /// <summary>At one limit or the other.</summary>
    TwoPoint,

    /// <summary>Student's t scaled by u, as for the mean of repeated readings (JCGM 101, 6.4.9).</summary>
    StudentT,
}

/// <summary>The ratio of a distribution's limit to its standard uncertainty (JCGM 100, 4.3).</summary>
internal static class DistributionLimits
{
    /// <summary>A normal distribution has no limit; it is quoted at k = 2.</summary>
    public static double Divisor(this Distribution distribution) => distribution switch
    {
        Distribution.Rectangular => Math.Sqrt(3),
        Distribution.Triangular => Math.Sqrt(6),
        Distribution.Arcsine => Math.Sqrt(2),
        Distribution.TwoPoint => 1,
        _ => 2,
    };
}

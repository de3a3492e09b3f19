namespace FanGrid.Metrology;

/// <summary>How a standard uncertainty is expanded: to a probability by Student's t, or by a fixed factor (JCGM 100, 6).</summary>
public sealed class Coverage
{
    private readonly StudentQuantile _quantile;

    private Coverage(double probability, double? fixedFactor)
    {
        Probability = probability;
        FixedFactor = fixedFactor;
        _quantile = new StudentQuantile((1 + probability) / 2);
    }

    /// <summary>95 % by Student's t.</summary>
    public static Coverage Percent95 { get; } = new(0.95, null);

    /// <summary>k = 2, which stands for 95 % where a probability is needed.</summary>
    public static Coverage FactorTwo { get; } = new(0.95, 2);

    /// <summary>The probability of Monte Carlo intervals, and of U unless the factor is fixed.</summary>
    public double Probability { get; }

    /// <summary>The factor k, where it does not follow from the probability.</summary>
    public double? FixedFactor { get; }

    /// <summary>Covers a probability from 0.5 to 0.9999.</summary>
    public static Coverage OfProbability(double probability) => probability is >= 0.5 and <= 0.9999
        ? new Coverage(probability, null)
        : throw new ArgumentOutOfRangeException(nameof(probability), probability, "A coverage probability must be from 0.5 to 0.9999.");

    /// <summary>
    /// Uses a fixed factor from 1 to 3.8. Its probability is that of a normal distribution, except that 2 stands for 95 %.
    /// </summary>
    public static Coverage OfFactor(double k) => k switch
    {
        2 => FactorTwo,
        >= 1 and <= 3.8 => new Coverage(2 * NormalDistribution.Below(k) - 1, k),
        _ => throw new ArgumentOutOfRangeException(nameof(k), k, "A coverage factor must be from 1 to 3.8."),
    };

    /// <summary>The coverage factor k.</summary>
    public double Factor(double degreesOfFreedom) => FixedFactor ?? _quantile.At(degreesOfFreedom);
}

namespace FanGrid.Metrology;

/// <summary>How to run Monte Carlo. The same options and inputs always give the same results.</summary>
public sealed record MonteCarloOptions
{
    /// <summary>The fewest trials that a run may have.</summary>
    public const long MinTrials = 100;

    /// <summary>The most trials that a run may have.</summary>
    public const long MaxTrials = 1_000_000_000_000;

    /// <summary>The number of trials, or null for the adaptive procedure of JCGM 101, 7.9.</summary>
    public long? Trials { get; init; }

    /// <summary>Chooses the random streams. Zero is a seed like any other.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>The significant digits of u, from 1 to 4, that the adaptive procedure and the validation of clause 8 work to.</summary>
    public int Digits { get; init; } = 2;

    /// <summary>Whether to estimate Sobol indices too.</summary>
    public bool Sobol { get; init; }
}

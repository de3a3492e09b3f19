namespace FanGrid.Client;

/// <summary>How a campaign is worked out. The same files and options always give the same results.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.run-options")]
public sealed record RunOptions
{
    /// <summary>Monte Carlo trials for each point. Null, unless <see cref="Adaptive"/>, gives first-order uncertainty only.</summary>
    [Id(0)]
    public long? Trials { get; init; }

    /// <summary>Runs Monte Carlo until it is stable to <see cref="Digits"/> (JCGM 101, 7.9), in place of a number of trials.</summary>
    [Id(1)]
    public bool Adaptive { get; init; }

    /// <summary>Chooses the random streams.</summary>
    [Id(2)]
    public ulong Seed { get; init; } = 1;

    /// <summary>The significant digits of u, from 1 to 4, for the adaptive procedure and for validating the first-order result.</summary>
    [Id(3)]
    public int Digits { get; init; } = 2;

    /// <summary>Whether Monte Carlo estimates Sobol indices too.</summary>
    [Id(4)]
    public bool Sobol { get; init; }

    /// <summary>Whether each point's budgets are stored. Without them a large campaign takes a fraction of the time and space.</summary>
    [Id(5)]
    public bool Budgets { get; init; } = true;

    /// <summary>The trials for each point. The adaptive procedure needs about a hundred times as many for each further digit.</summary>
    internal double ExpectedTrials => Adaptive ? 1e4 * Math.Pow(100, Digits - 1) : Trials ?? 0;
}

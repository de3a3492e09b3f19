namespace FanGrid.Metrology;

/// <summary>What Monte Carlo found for one result (JCGM 101). Its intervals are null only if every trial failed.</summary>
public sealed record MonteCarloResult
{
    /// <summary>The number of trials, failed ones included.</summary>
    public long Trials { get; init; }

    /// <summary>Trials that gave no number. The other figures leave them out.</summary>
    public long Failed { get; init; }

    /// <summary>The mean; null where it does not exist, and then <see cref="Note"/> says why.</summary>
    public double? Mean { get; init; }

    /// <summary>The standard deviation; null where it does not exist, and then <see cref="Note"/> says why.</summary>
    public double? StandardUncertainty { get; init; }

    /// <summary>The coverage probability of the intervals.</summary>
    public double Probability { get; init; }

    /// <summary>The lower end of the probabilistically symmetric interval.</summary>
    public double? Low { get; init; }

    /// <summary>The upper end of the probabilistically symmetric interval.</summary>
    public double? High { get; init; }

    /// <summary>The lower end of the shortest interval.</summary>
    public double? ShortestLow { get; init; }

    /// <summary>The upper end of the shortest interval.</summary>
    public double? ShortestHigh { get; init; }

    /// <summary>No end above is further than this from the quantile that sorting all trials would give.</summary>
    public double IntervalErrorBound { get; init; }

    /// <summary>The numerical tolerance δ (7.9.2).</summary>
    public double Tolerance { get; init; }

    /// <summary>Whether the first-order interval agrees with the symmetric one within δ (clause 8).</summary>
    public bool FirstOrderValid { get; init; }

    /// <summary>What a reader must know about these figures, or null.</summary>
    public string? Note { get; init; }

    /// <summary>The note for any language, or null where only its English is known.</summary>
    internal Phrase? NoteText { get; init; }

    /// <summary>The distribution, for drawing; null for an exact result.</summary>
    public Histogram? Histogram { get; init; }

    /// <summary>The Sobol indices, largest first, where they were asked for and the variance exists.</summary>
    public IReadOnlyList<SobolIndex>? Sobol { get; init; }
}

/// <summary>Equal bins between two values, each with the fraction of the trials that fell in it.</summary>
/// <param name="Low">The lower edge of the first bin.</param>
/// <param name="High">The upper edge of the last bin.</param>
/// <param name="Fractions">The fraction of the trials in each bin.</param>
public sealed record Histogram(double Low, double High, IReadOnlyList<double> Fractions);

/// <summary>The part of a result's variance that one source of error causes.</summary>
/// <param name="Input">The name of the source.</param>
/// <param name="Type">How it was evaluated.</param>
/// <param name="First">Its part alone.</param>
/// <param name="Total">Its part with all its interactions.</param>
public sealed record SobolIndex(string Input, EvaluationType Type, double First, double Total);

/// <summary>The correlation coefficient of two results, which are named by their places in the list of results.</summary>
internal readonly record struct ResultCorrelation(int First, int Second, double Coefficient) : IPackable<ResultCorrelation>
{
    static ResultCorrelation IPackable<ResultCorrelation>.Read(PackReader reader) =>
        new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble());

    void IPackable<ResultCorrelation>.Write(PackWriter writer)
    {
        writer.Write(First);
        writer.Write(Second);
        writer.Write(Coefficient);
    }
}

/// <summary>All that one Monte Carlo run found.</summary>
internal sealed record MonteCarloReport(IReadOnlyList<MonteCarloResult> Results, IReadOnlyList<ResultCorrelation> Correlations)
{
    public static MonteCarloReport FromBytes(byte[] bytes) => Packing.Unpack(
        PackedKind.MonteCarloReport,
        bytes, reader => new MonteCarloReport(reader.ReadList(MonteCarloPacking.ReadResult), reader.ReadRecords<ResultCorrelation>()));

    public byte[] ToBytes() => Packing.Pack(PackedKind.MonteCarloReport, writer =>
    {
        writer.WriteList(Results, result => MonteCarloPacking.Write(writer, result));
        writer.WriteRecords<ResultCorrelation>([.. Correlations]);
    });
}

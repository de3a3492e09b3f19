using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>How much of each point to work out. The values and uncertainties are the same in both.</summary>
internal enum ResultDetail
{
    /// <summary>Values, uncertainties and findings: all that results.csv has.</summary>
    Values,

    /// <summary>Budgets, correlations and derived values too.</summary>
    Full,
}

/// <summary>The results of one <see cref="PointBlock"/>, point for point.</summary>
internal sealed class ResultBlock(IReadOnlyList<ResultName> names, long firstPoint, PointResult[] points)
{
    public IReadOnlyList<ResultName> Names { get; } = names;

    public long FirstPoint { get; } = firstPoint;

    public PointResult[] Points { get; } = points;

    public static ResultBlock FromBytes(byte[] bytes) =>
        Packing.Unpack(PackedKind.Results, bytes, reader => new ResultBlockReader(reader).Read());

    /// <summary>The packed form, without Monte Carlo results.</summary>
    public byte[] ToBytes() => Packing.Pack(
        PackedKind.Results,
        writer => new ResultBlockWriter(writer).Write(this),
        Points.Sum(point => 64 + 48 * point.Estimates.Length + 400 * point.Budgets.Count) + 1024);
}

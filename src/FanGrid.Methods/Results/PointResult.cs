using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What became of a point.</summary>
public enum PointStatus
{
    /// <summary>Reduced, with no warning.</summary>
    Ok,

    /// <summary>Reduced, with a warning; the results stand.</summary>
    Flagged,

    /// <summary>Not reduced, because of an error.</summary>
    Rejected,
}

/// <summary>A plain value that follows from the results, such as the tip Mach number.</summary>
internal readonly record struct DerivedValue(string Name, double Value);

/// <summary>The results of one operating point, in SI units.</summary>
public sealed class PointResult
{
    internal PointResult(string point, string? curve, IReadOnlyList<Finding> findings, IReadOnlyList<ResultName> names,
        ReadOnlyMemory<Estimate> estimates)
    {
        Point = point;
        Curve = curve;
        Findings = findings;
        Names = names;
        Estimates = estimates;
        for (var i = 0; i < findings.Count; i++)
        {
            Status = (PointStatus)Math.Max((int)Status, (int)findings[i].Severity);
        }
    }

    /// <summary>The point's label.</summary>
    public string Point { get; }

    /// <summary>Its curve's label, or null.</summary>
    public string? Curve { get; }

    /// <summary>Whether it has results, and whether they need a look.</summary>
    public PointStatus Status { get; }

    /// <summary>What the reader must be told.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>
    /// The names of its results, as in results.csv: <c>volume_flow</c>, <c>catalogue.volume_flow</c>. None if it was rejected.
    /// </summary>
    public IEnumerable<string> ResultNames => Names.Take(Estimates.Length).Select(name => name.FullName);

    /// <summary>The same list for every point of a campaign.</summary>
    internal IReadOnlyList<ResultName> Names { get; }

    /// <summary>One for each of <see cref="Names"/>; empty if the point was rejected.</summary>
    internal ReadOnlyMemory<Estimate> Estimates { get; }

    /// <summary>One for each estimate; empty where only values were asked for.</summary>
    internal IReadOnlyList<BudgetLine[]> Budgets { get; init; } = [];

    internal IReadOnlyList<DerivedValue> Derived { get; init; } = [];

    /// <summary>The first-order correlations of the main results as tested.</summary>
    internal IReadOnlyList<ResultCorrelation> Correlations { get; init; } = [];

    /// <summary>One result for each estimate, once Monte Carlo has run. It is stored apart and attached before writing.</summary>
    internal MonteCarloReport? MonteCarlo { get; set; }

    /// <summary>One result, by a name from <see cref="ResultNames"/>.</summary>
    /// <exception cref="KeyNotFoundException">The point has no such result.</exception>
    public Estimate this[string name] => Estimates.Span[IndexOf(name)];

    /// <summary>What each source of error adds to a result, largest first.</summary>
    /// <exception cref="KeyNotFoundException">The point has no such result.</exception>
    public IReadOnlyList<BudgetLine> Budget(string name) => Budgets[IndexOf(name)];

    private int IndexOf(string name) => ResultNames.ToList().IndexOf(name) is >= 0 and var index
        ? index
        : throw new KeyNotFoundException(Status == PointStatus.Rejected
            ? $"Point {Point} was rejected: {Findings.First(finding => finding.Severity == Severity.Error).Message}"
            : $"Point {Point} has no result '{name}'. {Spelling.Advise(name, [.. ResultNames])}");
}

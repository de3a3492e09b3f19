using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// Several points reduced in one measurement, so that each Type B error is one and the same at all of them and their
/// Type A errors are independent. Rejected points are left out. A thread has one set at a time.
/// </summary>
internal sealed class PointSet
{
    private readonly List<(Real[] Results, (string Name, Real Value)[] Derived)> _points = [];

    public PointSet(Reduction reduction, PointBlock block, IEnumerable<int> points, Purpose purpose)
    {
        Reduction = reduction;
        var context = reduction.Context(Measurement, purpose);
        foreach (var point in points)
        {
            Findings.AddRange(block.Points[point].Findings.Where(finding => finding.Code == FindingCodes.Curve));
            context.Run(block, point);
            if (!context.IsRejected)
            {
                _points.Add(([.. context.Results], [.. context.Derived]));
            }
            else if (block.Points[point].Label.Length > 0)
            {
                Rejected++;
            }
        }
    }

    public Reduction Reduction { get; }

    public Measurement Measurement { get; } = Measurement.Reuse();

    /// <summary>What the <see cref="PointSelection"/> had to say.</summary>
    public List<Finding> Findings { get; } = [];

    public int Count => _points.Count;

    public int Rejected { get; }

    public static Real Mean(IReadOnlyCollection<Real> values) => values.Aggregate((sum, value) => sum + value) / values.Count;

    /// <summary>A result or a derived value at each point, or null if some point lacks it.</summary>
    public Real[]? Values(ResultName name)
    {
        var index = Reduction.IndexOf(name.Name, name.Conversion);
        Real[] values = index >= 0
            ? [.. _points.Select(point => point.Results[index])]
            : [.. _points.SelectMany(point => point.Derived).Where(derived => derived.Name == name.FullName && double.IsFinite(derived.Value.Value)).Select(derived => derived.Value)];
        return values.Length == Count ? values : null;
    }

    public Estimate[] Evaluate(ReadOnlySpan<Real> values)
    {
        var estimates = new Estimate[values.Length];
        Measurement.FirstOrder.Evaluate(values, Reduction.Campaign.Coverage, estimates);
        return estimates;
    }

    /// <summary>The values with their uncertainties and budgets.</summary>
    public NamedResult[] Describe(IReadOnlyList<(ResultName Name, Real Value)> results)
    {
        var (estimates, budgets) = (new Estimate[results.Count], new BudgetLine[results.Count][]);
        Measurement.FirstOrder.Evaluate([.. results.Select(result => result.Value)], Reduction.Campaign.Coverage, estimates, budgets);
        return [.. results.Select((result, i) => new NamedResult(result.Name, estimates[i], MergePoints(budgets[i])))];
    }

    /// <summary>Each point has its own Type A line for a channel; a reader wants their sum.</summary>
    private static BudgetLine[] MergePoints(BudgetLine[] budget) =>
    [
        .. budget.Where(line => line.Type == EvaluationType.B)
            .Concat(budget.Where(line => line.Type == EvaluationType.A).GroupBy(line => line.Input).Select(lines => lines.First() with
            {
                Contribution = Math.Sqrt(lines.Sum(line => line.Contribution * line.Contribution)),
                Share = lines.Sum(line => line.Share),
            }))
            .OrderByDescending(line => line.Share),
    ];
}

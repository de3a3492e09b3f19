using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The points of a curve by rising flow, with those whose flows agree within their uncertainty in one group.</summary>
internal sealed class FlowGroups
{
    private readonly PointSet _points;
    private readonly Real[] _pointFlows;

    public FlowGroups(PointSet points, Real[] flows)
    {
        _points = points;
        _pointFlows = flows;
        var estimates = points.Evaluate(flows);
        var groups = new List<List<int>>();
        foreach (var point in Enumerable.Range(0, flows.Length).OrderBy(point => flows[point].Value))
        {
            // Measured from the group's first point, so that a slow sweep does not chain into one group.
            if (groups is [.., [var first, ..] group] && flows[point].Value - flows[first].Value
                <= Math.Max(estimates[first].ExpandedUncertainty, estimates[point].ExpandedUncertainty) + 1e-9 * flows[point].Value)
            {
                group.Add(point);
            }
            else
            {
                groups.Add([point]);
            }
        }

        Members = [.. groups.Select(group => group.ToArray())];
        Flows = Average(flows);
    }

    /// <summary>The points of each group, by their places in the set.</summary>
    public int[][] Members { get; }

    /// <summary>The mean flow of each group.</summary>
    public Real[] Flows { get; }

    public Real[] Average(Real[] values) =>
        Array.ConvertAll(Members, group => PointSet.Mean(Array.ConvertAll(group, point => values[point])));

    /// <summary>The means, each with the scatter of repeats that neither their readings nor the curve's slope explains.</summary>
    /// <param name="values">One for each point.</param>
    /// <param name="twoValued">The groups that lie on two branches. Their scatter is not that of the others, which is pooled.</param>
    public Real[] AverageWithScatter(Real[] values, IReadOnlyCollection<int> twoValued)
    {
        var means = Average(values);
        var repeated = Enumerable.Range(0, Members.Length).Where(group => Members[group].Length > 1);
        foreach (var pool in repeated.GroupBy(twoValued.Contains).Select(pool => pool.ToArray()))
        {
            var scatter = new RunScatter(_points.Evaluate([.. pool.SelectMany(Deviations)]), pool.Length);
            var estimates = _points.Evaluate(Array.ConvertAll(pool, group => means[group]));
            foreach (var (i, group) in pool.Index())
            {
                means[group] += scatter.Error(_points.Measurement, estimates[i], Members[group].Length);
            }
        }

        return means;

        IEnumerable<Real> Deviations(int group)
        {
            var before = Math.Max(group - 1, 0);
            var after = Math.Min(group + 1, Members.Length - 1);
            var slope = (means[after].Value - means[before].Value) / (Flows[after].Value - Flows[before].Value);
            return Members[group].Select(point => values[point] - means[group] - slope * (_pointFlows[point] - Flows[group]));
        }
    }
}

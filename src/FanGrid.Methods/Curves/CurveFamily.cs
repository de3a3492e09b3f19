using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The curves of one view: its points sorted by flow, those of equal flow averaged, and a curve for each quantity.</summary>
internal sealed class CurveFamily
{
    private readonly PointSet _points;
    private readonly int[][] _groups;
    private readonly Dictionary<string, (ResultName Name, Real[] Nodes, ICurve Curve)> _series = [];

    private CurveFamily(PointSet points, ViewDefinition view, Real[] flows, int[][] groups, int? fitDegree)
    {
        (_points, View, _groups) = (points, view, groups);
        Flows = Average(flows);
        FitDegree = fitDegree is { } degree ? Math.Min(degree, groups.Length - 1) : null;
        foreach (var name in view.Series)
        {
            if (points.Values(name) is { } values)
            {
                var nodes = Average(values);
                _series[name.Name] = (name, nodes, FitDegree is null
                    ? new Pchip(Flows, nodes)
                    : new PolynomialFit(Flows, nodes, [.. points.Evaluate(nodes).Select(estimate => estimate.StandardUncertainty)],
                        FitDegree.Value));
            }
        }

        Series = [.. view.Series.Where(name => _series.ContainsKey(name.Name))];
    }

    public ViewDefinition View { get; }

    /// <summary>The distinct flows, rising.</summary>
    public Real[] Flows { get; }

    public int? FitDegree { get; }

    public IReadOnlyList<ResultName> Series { get; }

    /// <summary>Null unless the points have the view's flow and pressure at two distinct flows or more.</summary>
    public static CurveFamily? Create(PointSet points, ViewDefinition view, int? fitDegree)
    {
        if (points.Count < 2 || points.Values(view.Flow) is not { } flows || points.Values(view.Series[0]) is null)
        {
            return null;
        }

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

        return groups.Count < 2 ? null : new CurveFamily(points, view, flows, [.. groups.Select(group => group.ToArray())], fitDegree);
    }

    public Real[] Nodes(string name) => _series[name].Nodes;

    public ICurve Curve(string name) => _series[name].Curve;

    /// <summary>
    /// Where the pressure climbs with flow out of a dip, or leaps: stall, across which no curve is known (ISO 5801, 16.2).
    /// The gentle rise from shut-off that many fans have is neither.
    /// </summary>
    public FlowRange[] Breaks()
    {
        const double Leap = 1.5;
        if (!_points.Reduction.Campaign.Method.Curves!.IsFanCharacteristic)
        {
            return [];
        }

        var pressures = Nodes(Series[0].Name);
        var steps = _points.Evaluate([.. pressures.Skip(1).Select((next, i) => next - pressures[i])]);
        var ordinarySlope = pressures.Max(pressure => Math.Abs(pressure.Value)) / Flows[^1].Value;
        var breaks = new List<FlowRange>();
        var hasFallen = false;
        foreach (var (i, step) in steps.Index())
        {
            var isReal = Math.Abs(step.Value) > step.ExpandedUncertainty + 0.01 * Math.Abs(pressures[i].Value);
            if (isReal && step.Value > 0 && (hasFallen || step.Value > Leap * ordinarySlope * (Flows[i + 1].Value - Flows[i].Value)))
            {
                breaks.Add(new FlowRange(Flows[i].Value, Flows[i + 1].Value));
            }

            hasFallen |= isReal && step.Value < 0;
        }

        return [.. breaks];
    }

    /// <summary>The flows at which points that were averaged differ in pressure by more than 5 % of the curve's highest.</summary>
    public IEnumerable<double> TwoValuedFlows()
    {
        var pressures = Array.ConvertAll(_points.Values(Series[0])!, pressure => pressure.Value);
        var limit = 0.05 * pressures.Max(Math.Abs);
        return _groups.Index()
            .Where(group => group.Item.Max(point => pressures[point]) - group.Item.Min(point => pressures[point]) > limit)
            .Select(group => Flows[group.Index].Value);
    }

    private Real[] Average(Real[] values) =>
        Array.ConvertAll(_groups, group => PointSet.Mean(Array.ConvertAll(group, point => values[point])));
}

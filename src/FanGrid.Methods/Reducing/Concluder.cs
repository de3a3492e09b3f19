using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Works out what rests on several points: the curves with their verdicts, and the mean of runs.</summary>
internal sealed class Concluder(Reduction reduction, PointBlock selected)
{
    private readonly TestMethod _method = reduction.Campaign.Method;

    private readonly IGrouping<string?, int>[] _curves = reduction.Campaign.Method.Curves is null
        ? []
        : [.. Enumerable.Range(0, selected.Points.Length).GroupBy(point => selected.Points[point].Curve)];

    public static NamedResult[] Attach(IReadOnlyList<NamedResult> results, MonteCarloReport report) =>
        [.. results.Select((result, i) => result with { MonteCarlo = report.Results[i] })];

    public Conclusion Conclude()
    {
        CurveResult[] curves = [.. _curves.Select(curve => CurveBuilder.Build(curve.Key, Curve(curve, isForMonteCarlo: false)))];
        var findings = reduction.Findings.ToList();
        NamedResult[] summary = [];
        if (_method.Summarised.Count > 0)
        {
            var runs = AllPoints(isForMonteCarlo: false);
            summary = runs.Count > 0 ? runs.Describe(Means(runs)) : [];
            findings.AddRange([.. runs.Findings, .. _method.JudgeSummary(summary, runs.Count)]);
        }

        return new Conclusion(findings, curves, summary, EfficiencyContours.Trace(curves));
    }

    public MonteCarloPlan PlanMonteCarlo(int part, MonteCarloOptions options)
    {
        var points = part == _curves.Length ? AllPoints(isForMonteCarlo: true) : Curve(_curves[part], isForMonteCarlo: true);
        Real[] results = part == _curves.Length ? [.. Means(points).Select(mean => mean.Value)] : CurveBuilder.FindDuty(points)!.Simulated;
        return new MonteCarloPlan(points.Measurement, results, [], options, reduction.Campaign.Coverage);
    }

    private PointSet Curve(IEnumerable<int> points, bool isForMonteCarlo) =>
        new(reduction, selected, points, _method.Curves!.Views.SelectMany(view => view.Series.Prepend(view.Flow)), isForMonteCarlo);

    private PointSet AllPoints(bool isForMonteCarlo) =>
        new(reduction, selected, Enumerable.Range(0, selected.Points.Length), _method.Summarised, isForMonteCarlo);

    private (ResultName Name, Real Value)[] Means(PointSet runs) =>
        [.. _method.Summarised.Select(name => (name, PointSet.Mean(runs.Values(name)!)))];
}

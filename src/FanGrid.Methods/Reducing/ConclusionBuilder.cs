using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Works out what rests on several points: the curves with their verdicts, and the mean of runs.</summary>
internal sealed class ConclusionBuilder(Reduction reduction, PointBlock selected)
{
    private readonly TestMethod _method = reduction.Campaign.Method;

    private readonly IGrouping<string?, int>[] _curves = reduction.Campaign.Method.Curves is null
        ? []
        : [.. Enumerable.Range(0, selected.Points.Length).GroupBy(point => selected.Points[point].Curve)];

    /// <summary>A tank's point with several rows is a mean of fillings already, and the next point is then another duty.</summary>
    private bool PointsAreRuns =>
        _method.ReadsSteadily || (selected.Points.Length > 1 && selected.Points.All(point => point.Readings <= 1));

    public static NamedResult[] Attach(IReadOnlyList<NamedResult> results, MonteCarloReport report) =>
        [.. results.Select((result, i) => result with { MonteCarlo = report.Results[i] })];

    public Conclusion Conclude()
    {
        var built = Array.ConvertAll(_curves, curve =>
            CurveBuilder.Build(curve.Key, _method.Curves!, curve.Count(), views => Curve(curve, views, isForMonteCarlo: false)));
        var curves = Array.ConvertAll(built, each => each.Curve);
        var findings = reduction.Findings.ToList();
        NamedResult[] summary = [];
        if (_method.Summarised.Count > 0 && PointsAreRuns)
        {
            var runs = AllPoints(isForMonteCarlo: false);
            var means = runs.Count > 0 ? Means(runs) : [];
            summary = runs.Describe([.. means.Select(mean => (mean.Name, mean.Value))]);
            findings.AddRange([.. runs.Findings, .. _method.JudgeSummary(summary, runs.Count)]);
            findings.AddRange(summary.Select((result, i) => JudgeScatter(result, means[i].Scatter)).OfType<Finding>());
        }

        return new Conclusion(findings, curves, summary, EfficiencyContours.Trace(curves))
        {
            Sections = [.. built.SelectMany(each => each.Sections)],
        };
    }

    public MonteCarloPlan PlanMonteCarlo(int part, MonteCarloOptions options)
    {
        var points = part == _curves.Length
            ? AllPoints(isForMonteCarlo: true)
            : Curve(_curves[part], _method.Curves!.Views.Take(1), isForMonteCarlo: true);
        Real[] results = part == _curves.Length ? [.. Means(points).Select(mean => mean.Value)] : CurveBuilder.FindDuty(points)!.Simulated;
        return new MonteCarloPlan(points.Measurement, results, [], options, reduction.Campaign.Coverage);
    }

    /// <summary>A warning where the scatter is more than chance and matters; a note where it only shows in the budget.</summary>
    private static Finding? JudgeScatter(NamedResult mean, RunScatter scatter)
    {
        var share = mean.Budget.Where(line => line.Input == RunScatter.Component).Sum(line => line.Share);
        var severity = scatter.IsSignificant && share > 0.1 ? Severity.Warning : Severity.Info;
        return share == 0 ? null : Finding.Of(FindingCodes.RunScatter, severity, "JCGM 100 H.5",
            Phrase.Of("campaign_checks.runs_scatter", mean.Name.Name, 100 * scatter.Deviation / Math.Abs(mean.Estimate.Value),
                100 * share));
    }

    /// <summary>The flow as tested comes with every view, to say where on the rig a further point would be.</summary>
    private PointSet Curve(IEnumerable<int> points, IEnumerable<ViewDefinition> views, bool isForMonteCarlo) => new(
        reduction, selected, points, views.SelectMany(view => view.Series.Prepend(view.Flow)).Append(FanResults.VolumeFlow),
            isForMonteCarlo);

    private PointSet AllPoints(bool isForMonteCarlo) =>
        new(reduction, selected, Enumerable.Range(0, selected.Points.Length), _method.Summarised, isForMonteCarlo);

    private (ResultName Name, Real Value, RunScatter Scatter)[] Means(PointSet runs) =>
    [
        .. _method.Summarised.Select(name =>
        {
            var values = runs.Values(name)!;
            var mean = PointSet.Mean(values);
            var scatter = new RunScatter(runs.Evaluate(Array.ConvertAll(values, value => value - mean)));
            return (name, mean + scatter.Error(runs.Measurement, runs.Evaluate([mean])[0], runs.Count), scatter);
        }),
    ];
}

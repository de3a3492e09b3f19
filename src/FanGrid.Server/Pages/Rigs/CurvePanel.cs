using FanGrid.Methods;
using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>The kept points on the report's own charts, with the operating point among them.</summary>
internal sealed class CurvePanel(Campaign campaign, LiveCurve curve, PointResult? now, DisplayUnits units)
{
    private const int MostCurves = 8;

    private static readonly Language Words = Language.English;

    private readonly List<PointResult> _kept =
        [.. curve.Points.Where(point => !point.IsDiscarded && point.Result.Status != PointStatus.Rejected).Select(point => point.Result)];

    public Markup Draw()
    {
        if ((now ?? _kept.FirstOrDefault())?.Names is not { } names)
        {
            return Widgets.Panel(
                "Results", Widgets.Empty("Nothing to draw yet", Html($"Each steady point appears here with its uncertainty.")));
        }

        return campaign.Method.Curves is { } settings ? Curves(settings.Views[0], names) : Runs(names);
    }

    private Markup Curves(ViewDefinition view, IReadOnlyList<ResultName> names)
    {
        var results = curve.Conclusion?.Curves ?? [];
        var drawn = results.Where(result => result.Views.Count > 0).TakeLast(MostCurves)
            .Select(result => new DrawnCurve(result.Curve, result.Views[0], result.Duty)).ToList();
        var chart = new CurveChart(drawn is [] ? [new DrawnCurve(null, PointsOnly(view, names), [])] : drawn, units, Words)
        {
            Guarantee = campaign.Guarantee,
            OperatingPoint = now,
        };
        var panels = chart.Panels.ToList();
        var cautions = results.SelectMany(result => result.Findings).Where(finding => finding.Severity != Severity.Info)
            .Select(finding => finding.Message).Distinct().Take(3);
        return Widgets.Panel($"Curve · {Words.View(view.Flow.Conversion)}", Html($"""
            {chart.Draw(panels[0], Svg.FullWidth, 390)}
            <div class="minor">{panels.Skip(1).Select(panel => chart.Draw(panel, Svg.HalfWidth, 220))}</div>
            {Blocks.Note("Bars show U of each point, and the band U of the curve. All is provisional until the campaign is closed.")}
            {cautions.Select(Blocks.Note)}
            """));
    }

    /// <summary>A view without lines, while there are too few points for a curve.</summary>
    private CurveView PointsOnly(ViewDefinition view, IReadOnlyList<ResultName> names)
    {
        var series = view.Series.Where(name => names.Any(known => known.FullName == name.FullName))
            .Select(name => new CurveSeries(name, BandOf(name), new Band([], [])));
        return new CurveView(view.Kind, view.Flow, BandOf(view.Flow), [], [.. series], [], []);

        Band BandOf(ResultName name) =>
            new([.. _kept.Select(point => point[name.FullName].Value)],
                [.. _kept.Select(point => point[name.FullName].ExpandedUncertainty)]);
    }

    private Markup Runs(IReadOnlyList<ResultName> names)
    {
        var summary = curve.Conclusion?.Summary ?? [];
        var charts =
            from result in names.Index()
            where result.Item.IsMain
            let mean = summary.FirstOrDefault(known => known.Name.Name == result.Item.Name)
            select PointsChart.Draw(_kept, result.Index, mean, units.For(result.Item), Words, now);
        var means = summary.Select(mean => new Fact($"{Words.Name(mean.Name.Name)}, mean", units.For(mean.Name).Show(mean.Estimate)));
        var key = summary.Count > 0 ? " The line and its band show the mean of the runs so far." : "";
        return Widgets.Panel("Runs", Html($"""
            <div class="minor">{charts}</div>{Blocks.Facts(means, "facts")}{Blocks.Note($"Bars show U of each point.{key}")}
            """));
    }
}

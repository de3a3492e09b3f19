namespace FanGrid.Reports;

/// <summary>The curves of every view or, where there are none, the main results from point to point.</summary>
internal sealed class ChartSection(ReportContent report)
{
    private const int MostCurves = 8;

    private readonly Language _words = report.Words;

    public Markup Content()
    {
        var drawable = report.Conclusion.Curves.Where(curve => curve.Views.Count > 0).ToList();
        var views = drawable.Take(MostCurves)
            .SelectMany(curve => curve.Views.Select(view => new DrawnCurve(curve.Curve, view, curve.Duty)))
            .GroupBy(curve => (curve.View.Kind, curve.View.Flow));
        var key = _words.Say("html_report.bars_show_u_each");
        var cut = drawable.Count > MostCurves
            ? _words.Say("html_report.first_curves_drawn", MostCurves, drawable.Count)
            : "";
        return drawable.Count == 0
            ? Points()
            : Html($"{Blocks.Note(key + cut)}{views.Select((view, i) => View([.. view], isFirst: i == 0))}");
    }

    private Markup View(List<DrawnCurve> curves, bool isFirst)
    {
        var chart = new CurveChart(curves, report.Units, _words)
        {
            Guarantee = isFirst ? report.Campaign.Guarantee : null,
            Contours = isFirst ? report.Conclusion.Contours : [],
        };
        var title = curves[0].View.Kind switch
        {
            ViewKind.Dimensionless => _words.Say("html_report.dimensionless"),
            ViewKind.OwnSpeed => _words.Say("html_report.as_tested_fan_own"),
            _ => _words.View(curves[0].View.Flow.Conversion),
        };
        var panels = chart.Panels.ToList();
        return Html($"""
            <h3>{title}</h3>{(isFirst ? Blocks.Figure(chart.Draw(panels[0], Svg.FullWidth, 390)) : default)}
            <div class="pair">{panels.Skip(isFirst ? 1 : 0).Select(panel =>
                Blocks.Figure(chart.Draw(panel, Svg.HalfWidth, isFirst ? 260 : 215)))}</div>
            """);
    }

    private Markup Points()
    {
        var points = report.Digest.Points.Select(point => point.Result).ToList();
        if (points.TrueForAll(point => point.Estimates.IsEmpty))
        {
            return default;
        }

        var charts =
            from name in report.Subject.Names.Index()
            where name.Item is { IsMain: true, Conversion: null }
            let mean = report.Conclusion.Summary.FirstOrDefault(result => result.Name.Name == name.Item.Name)
            select Blocks.Figure(PointsChart.Draw(points, name.Index, mean, report.Units.For(name.Item), _words));
        var key = _words.Say("html_report.bars_show_u_each_point")
            + (report.Conclusion.Summary.Count > 0 ? _words.Say("html_report.line_band_show_mean") : "");
        return Html($"""{Blocks.Note(key)}<div class="pair">{charts}</div>{report.FirstOnly(points.Count, "results.csv")}""");
    }
}

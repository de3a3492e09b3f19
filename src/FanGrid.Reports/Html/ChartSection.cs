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
        var key = _words[
            "Bars show U of each point. The band shows U of the curve, with instrument errors common to all points "
            + "and the error of interpolating between them. A dashed stretch crosses a discontinuity.",
            "误差棒为各点的 U；阴影带为曲线的 U（仪器误差对各点完全相关，并含各点之间的插值误差）；虚线段表示曲线不连续。"];
        var cut = drawable.Count > MostCurves
            ? _words[$" The first {MostCurves} of {drawable.Count} curves are drawn.", $"共 {drawable.Count} 条曲线，绘出前 {MostCurves} 条。"]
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
            ViewKind.Dimensionless => _words["Dimensionless", "无因次曲线"],
            ViewKind.OwnSpeed => _words["As tested, at the fan's own speed", "试验状态（实际转速）"],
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
        var key = _words["Bars show U of each point.", "误差棒为各点的 U。"]
            + (report.Conclusion.Summary.Count > 0 ? _words[" The line and its band show the mean of the runs and its U.",
                "直线及阴影带为各次测定的平均值及其 U。"] : "");
        return Html($"""{Blocks.Note(key)}<div class="pair">{charts}</div>{report.FirstOnly(points.Count, "results.csv")}""");
    }
}

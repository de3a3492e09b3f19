using FanGrid.Methods;
using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>The captured points, newest first, in the same conversion as the curve.</summary>
internal sealed class PointsPanel(RigStatus rig, LiveCurve curve, DisplayUnits units, string? conversion, bool mayWrite)
{
    private static readonly Language Words = Language.English;

    private readonly List<(int Index, ResultName Name)> _columns =
        [.. (curve.Reduction?.Names ?? []).Index().Where(name => name.Item.IsMain && name.Item.Conversion == conversion)];

    public Markup Draw()
    {
        Markup[] heads =
        [
            Blocks.Head("Point", ""), Blocks.Head("Status", ""),
            .. _columns.Select(column => Blocks.Head(Words.Name(column.Name.Name), units.For(column.Name).Symbol)), Blocks.Head("", ""),
        ];
        var cut = rig.Captured > curve.Points.Count
            ? Blocks.Note(
                $"The table and the charts have the latest {curve.Points.Count} of {rig.Captured:N0} points. The results will have all.")
            : default;
        return curve.Points.Count == 0 ? default : Widgets.Panel(
            $"Captured points · {Words.View(conversion)}",
            Html($"{Blocks.Table("named", heads, curve.Points.Reverse().Select(Row))}{cut}"));
    }

    private Markup Row(LivePoint point)
    {
        var result = point.Result;
        var status = point switch
        {
            { IsDiscarded: true } => Blocks.Badge("Discarded", "plain"),
            { Result.Status: PointStatus.Rejected } => Blocks.Badge("Rejected", "bad"),
            { WasSteady: false } => Blocks.Badge("Not steady", "doubt"),
            { Result.Status: PointStatus.Flagged } => Blocks.Badge("Flagged", "doubt"),
            _ => Blocks.Badge("OK", "good"),
        };
        var cells = _columns.Select(column =>
            result.Estimates.IsEmpty ? Blocks.Cell("–") : Blocks.Cell(result.Estimates.Span[column.Index], units.For(column.Name)));
        var discard = !mayWrite || point.IsDiscarded ? default : Widgets.Action(
            "Discard", $"rigs/{Uri.EscapeDataString(rig.Rig)}/points/{point.Number}/discard", $"Point {point.Number} is discarded.",
            $"Discard point {point.Number}? It leaves the curve and the report, and cannot be brought back.");
        var findings = result.Findings.Where(finding => finding.Severity != Severity.Info && !point.IsDiscarded).Select(finding =>
            Html($"""<tr class="finding"><td colspan="{_columns.Count + 3}"><small>{finding.Message}</small></td></tr>"""));
        return Html($"""
            <tr id="point:{rig.Campaign}:{point.Number}" class="{(point.IsDiscarded ? "discarded" : "")}">
            <td><b>{point.Number}</b> <i>{result.Curve} {Widgets.Time(point.Time)}</i></td><td>{status}</td>{cells}<td>{discard}</td></tr>{findings}
            """);
    }
}

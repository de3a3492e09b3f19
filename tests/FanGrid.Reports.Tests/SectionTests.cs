using System.Text.Json.Nodes;

namespace FanGrid.Reports.Tests;

public class SectionTests
{
    [Fact]
    public async Task A_rule_adds_a_section_that_is_stored_and_shown_in_the_report_the_json_and_the_terminal()
    {
        var reduced = new Reduced();
        var reduction = reduced.Subject().Reduction;
        var block = reduced.Blocks[0].Readings;
        var settings = reduction.Campaign.Method.Curves! with { Sections = [new ShutOffPressure()] };
        var (_, sections) = CurveBuilder.Build("25°", settings, block.Points.Length, views => new PointSet(
            reduction, block, Enumerable.Range(0, block.Points.Length), views.SelectMany(view => view.Series.Prepend(view.Flow)), false));
        reduced.Conclusion = Conclusion.FromBytes((reduced.Conclusion with { Sections = sections }).ToBytes());
        var expected = reduced.Points[0]["catalogue.fan_pressure"];
        var section = JsonNode.Parse(await reduced.TextAsync(ReportFormat.Json))!["sections"]![0]!;

        Assert.Equal(expected.ExpandedUncertainty, (double)section["results"]!["fan_pressure"]!["U"]!, 1e-9);
        Assert.Contains("<h3>Shut-off, curve 25°</h3>", await reduced.TextAsync(ReportFormat.Html));
        Assert.Contains("Shut-off, curve 25°", TerminalTable.Render(reduced.Digest(), reduced.Conclusion));
        Assert.Null(JsonNode.Parse(await new Reduced().TextAsync(ReportFormat.Json))!["sections"]);
    }

    private sealed class ShutOffPressure : ISectionRule
    {
        public string Name => "shut_off";

        public IReadOnlyList<(ResultName Name, Real Value)> Evaluate(CurveFamily curves) =>
            [(curves.Series[0], curves.Curve(curves.Series[0].Name).At(0))];
    }
}

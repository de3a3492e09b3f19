using FanGrid.Metrology;
using FanGrid.Reports;

namespace FanGrid.Cli;

/// <summary>The analysis before a test (ISO 5801, 17.2), as text.</summary>
internal static class TestPlan
{
    private const int LinesOfABudget = 4;

    /// <exception cref="InputException">No point can be reduced.</exception>
    public static string Render(Reduction reduction, PointBlock block, Phrase origin)
    {
        var points = reduction.Reduce(block, ResultDetail.Full).Points;
        var sound = Enumerable.Range(0, points.Length).Where(i => points[i].Status != PointStatus.Rejected).ToArray();
        if (sound.Length == 0)
        {
            throw new InputException([.. points[0].Findings.Select(finding => new InputProblem(finding))]);
        }

        var chosen = Choose(reduction, points, sound);
        var point = points[chosen];
        var units = DisplayUnits.Default.Suiting(point);
        var results = reduction.Names.Index().Where(name => name.Item.IsMain && Relative(point, name.Index) > 0).ToArray();
        List<string> lines =
        [
            $"Plan for {reduction.Campaign.Name} ({reduction.Campaign.Basis})",
            $"From {origin}{(points.Length > 1 ? $", at point {point.Point} of {points.Length}" : "")}.",
            "",
            "The uncertainty to expect, and the shares of its variance",
            .. results.SelectMany(result => Budget(point, result.Index, units)),
        ];
        if (results.Length > 0)
        {
            lines.AddRange(["", Limit(point, results.MaxBy(result => Relative(point, result.Index)).Index)]);
        }

        lines.AddRange(reduction.Advise(block, chosen).SelectMany(advice => new[] { "", advice.ToString() }));
        var findings = reduction.Conclude(block.Only(chosen)).Findings.Concat(point.Findings)
            .Where(finding => finding.Code is not (FindingCodes.TooFewReadings or FindingCodes.UnusedColumn))
            .Select(finding => $"  [{finding.Code}{(finding.Clause is null ? "" : $"; {finding.Clause}")}] {finding.Message}")
            .ToArray();
        lines.AddRange(findings.Length == 0 ? [] : ["", "Findings", .. findings]);
        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    /// <summary>The point nearest the guaranteed flow, where the contract is decided; else the middle one.</summary>
    private static int Choose(Reduction reduction, PointResult[] points, int[] sound) => reduction.Campaign.Guarantee is { Flow: var flow }
        ? sound.MinBy(i => Math.Abs(points[i][flow.Name.FullName].Value - flow.Value))
        : sound[sound.Length / 2];

    private static double Relative(PointResult point, int result) =>
        point.Estimates.Span[result] is { Value: not 0 } estimate ? estimate.ExpandedUncertainty / Math.Abs(estimate.Value) : 0;

    private static string[] Budget(PointResult point, int result, DisplayUnits units)
    {
        var name = point.Names[result];
        var shares = point.Budgets[result].Take(LinesOfABudget).Where(line => line.Share >= 0.005);
        return
        [
            $"  {name.FullName,-30}{units.For(name).Show(point.Estimates.Span[result])} (±{Percent(Relative(point, result))})",
            $"      {string.Join(", ", shares.Select(line => $"{Name(line)} {100 * line.Share:F0} %"))}",
        ];
    }

    private static string Limit(PointResult point, int result)
    {
        var line = point.Budgets[result][0];
        var relative = Relative(point, result);
        var remedy = line.Type == EvaluationType.A ? "Four times as many readings" : "Halving its uncertainty";
        return $"The limiting input is {Name(line)}: it causes {100 * line.Share:F0} % of the variance of "
            + $"{point.Names[result].FullName}, the least certain result.\n"
            + $"{remedy} would take that from ±{Percent(relative)} to ±{Percent(relative * Math.Sqrt(1 - 0.75 * line.Share))}.";
    }

    private static string Name(BudgetLine line) =>
        line.Type == EvaluationType.A ? $"scatter of {line.Input}" : line.IsDefault ? $"{line.Input} (default)" : line.Input;

    private static string Percent(double fraction) => $"{Rounding.Uncertainty(100 * fraction)} %";
}

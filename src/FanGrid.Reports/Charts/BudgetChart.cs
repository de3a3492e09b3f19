namespace FanGrid.Reports;

/// <summary>An uncertainty budget as bars: each source's share of the variance, largest first.</summary>
internal static class BudgetChart
{
    private const int MostBars = 7;
    private const double RowHeight = 16;
    private const double LabelWidth = 178;
    private const double BarWidth = 140;

    public static Markup Draw(NamedResult result, DisplayScale scale, Language words)
    {
        var lines = result.Budget.Where(line => line.Share > 0).OrderByDescending(line => line.Share).ToList();
        var named = lines.Count > MostBars ? MostBars - 1 : MostBars;
        var bars = lines.Take(named).Select(line =>
            (Name: NameOf(line, words), line.Share, Colour: line.Type == EvaluationType.A ? Svg.Orange : Svg.Blue)).ToList();
        if (lines.Count > named)
        {
            bars.Add((words.Say("charts.others", lines.Count - named), lines.Skip(named).Sum(line => line.Share),
                Svg.Soft));
        }

        var title = words.Name(result.Name.Name);
        var relative = result.Estimate.Value != 0 && scale.Unit.Offset == 0
            && !result.Name.Name.EndsWith("deviation", StringComparison.Ordinal)
            ? $" (± {Rounding.Uncertainty(100 * result.Estimate.ExpandedUncertainty / Math.Abs(result.Estimate.Value))} %)"
            : "";
        return Svg.Drawing(title, Svg.HalfWidth, 42 + RowHeight * bars.Count, Html($"""
            {Svg.Text(0, 12, Svg.Fit(title, Svg.HalfWidth), isBold: true)}{Svg.Text(0, 27, scale.Show(result.Estimate) + relative)}
            {bars.Select((bar, row) => Bar(bar.Name, bar.Share, bar.Colour, 35 + RowHeight * row))}
            """));
    }

    private static string NameOf(BudgetLine line, Language words) =>
        $"{Svg.Fit(words.Name(line.Input), LabelWidth - 30)} ({line.Type}){(line.IsDefault ? "*" : "")}";

    private static Markup Bar(string name, double share, string colour, double top)
    {
        var length = Math.Max(0.6, BarWidth * Math.Min(1, share));
        return Html($"""
            {Svg.Text(LabelWidth, top + 10, name, "end", Svg.Soft)}
            <rect x="{LabelWidth + 6}" y="{top}" width="{length}" height="11.5" fill="{colour}"/>
            {Svg.Text(LabelWidth + 10 + length, top + 10, share < 0.001 ? "< 0.1 %" : $"{100 * share:0.0} %", colour: Svg.Soft)}
            """);
    }
}

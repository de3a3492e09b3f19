namespace FanGrid.Reports;

/// <summary>Where the uncertainty of the main results comes from, and what Monte Carlo made of it.</summary>
internal sealed class UncertaintySections(ReportContent report)
{
    private readonly Language _words = report.Words;

    /// <summary>The results that the conclusion rests on, then those of the featured point.</summary>
    private IEnumerable<(string Title, List<NamedResult> Results, int Readings)> Groups
    {
        get
        {
            var duty = report.Curves.FirstOrDefault(curve => curve.Duty.Count > 0);
            var label = report.Featured?.Result.Point;
            (string Title, IEnumerable<NamedResult> Results)[] groups =
            [
                (_words.Say("html_report.mean_of_the_runs"), report.Conclusion.Summary),
                (duty is null ? "" : report.OfCurve(_words.Say("display.duty_point"), duty),
                    duty?.Duty.Where(result => report.Campaign.Guarantee!.Promises.Any(promise => promise.Name == result.Name)) ?? []),
                (_words.Say("html_report.point_as_tested", label),
                    report.FeaturedResults.Where(result => result.Name is { IsMain: true, Conversion: null })),
            ];
            return groups
                .Select((group, i) => (group.Title, Results: group.Results.ToList(),
                    i == groups.Length - 1 ? report.Featured?.ReadingCount ?? 0 : report.Digest.FewestReadings))
                .Where(group => group.Results.Count > 0);
        }
    }

    public Markup Budgets()
    {
        var parts = Groups.Select(group => Html($"""
            <h3>{group.Title}</h3>
            <div class="pair">{group.Results.Where(result => result.Estimate.StandardUncertainty > 0).Select(result =>
                Blocks.Figure(BudgetChart.Draw(result, report.Units.For(result.Name), _words)))}</div>
            {FirstOrderTable(group.Results)}
            """)).ToList();
        var key = _words.Say("html_report.each_bar_one_source");
        var form = report.Campaign.Method.ReportsBiasAndPrecision
            ? _words.Say("html_report.precision_index_bias_limit")
            : "";
        return parts.Count == 0 ? default : Html($"{Blocks.Note(key + form)}{parts}");
    }

    public Markup MonteCarlo()
    {
        var parts = (
            from part in Groups
            let results = part.Results.FindAll(result => result.MonteCarlo is not null)
            where results.Count > 0
            let charts = results.Where(result => result.MonteCarlo!.Histogram is { } histogram && histogram.High > histogram.Low)
                .Select(result =>
                Blocks.Figure(HistogramChart.Draw(result, result.MonteCarlo!.Histogram!, report.Units.For(result.Name), _words)))
            let notes = results.Select(result => result.MonteCarlo!).Where(run => run.Note is not null)
                .Select(run => _words.Of(run.NoteText, run.Note!)).Distinct().Select(Blocks.Note)
            select Html($"""<h3>{part.Title}</h3><div class="pair">{charts}</div>{MonteCarloTable(results, part.Readings)}{notes}""")).ToList();
        var key = _words.Say("html_report.bars_trials_jcgm_101");
        var summary = string.Join(_words.Say("html_report.between_sentences"), report.Digest.MonteCarlo.Sentences(report.Subject));
        return parts.Count == 0 ? default : Html($"<p>{summary}</p>{Blocks.Note(key)}{parts}");
    }

    private static string Freedom(double degrees) =>
        degrees > 9999 ? (double.IsInfinity(degrees) ? "∞" : "> 9999") : Rounding.Significant(degrees, 3);

    private Markup FirstOrderTable(List<NamedResult> results)
    {
        var hasForm = report.Campaign.Method.ReportsBiasAndPrecision;
        string[] heads = ["", "", _words.Say("display.value"), "u", _words.Say("html_report.degrees_of_freedom"), "k", "U", "s", "B",
            "√(B² + (t·s)²)"];
        var shown = hasForm ? heads.Length : heads.Length - 3;
        return Blocks.Table("named dense", heads.Take(shown), results.Select(result =>
        {
            var estimate = result.Estimate;
            var scale = report.Units.For(result.Name);
            string[] cells =
            [
                _words.Name(result.Name.Name), scale.Symbol, scale.Pair(estimate).Value, Size(estimate.StandardUncertainty),
                Freedom(estimate.DegreesOfFreedom),
                $"{estimate.CoverageFactor:F2}", scale.Pair(estimate).Uncertainty, Size(estimate.PrecisionIndex), Size(estimate.BiasLimit),
                Size(estimate.BiasAndPrecision),
            ];
            return Blocks.Row(cells.Take(shown));

            string Size(double uncertainty) => Rounding.Uncertainty(scale.Difference(uncertainty));
        }));
    }

    private Markup MonteCarloTable(List<NamedResult> results, int readings)
    {
        string[] heads =
        [
            "", "", _words.Say("html_report.trials"), _words.Say("html_report.failed"), _words.Say("html_report.mean"), "u",
                _words.Say("html_report.interval"),
            _words.Say("html_report.first_order"), _words.Say("html_report.comparison"),
        ];
        return Blocks.Table("named dense", heads, results.Select(result =>
        {
            var run = result.MonteCarlo!;
            var estimate = result.Estimate;
            var scale = report.Units.For(result.Name);
            string[] cells =
            [
                _words.Name(result.Name.Name), scale.Symbol, $"{run.Trials:N0}", $"{run.Failed:N0}", scale.Beside(estimate, run.Mean),
                run.StandardUncertainty is { } u ? Rounding.Uncertainty(scale.Difference(u)) : "–",
                scale.Interval(run.Low, run.High, estimate),
                scale.Interval(estimate.Value - estimate.ExpandedUncertainty, estimate.Value + estimate.ExpandedUncertainty, estimate),
            ];
            var comparison = new IntervalComparison(estimate, run);
            var warning = comparison.IsMaterial ? Blocks.Badge(_words.Of(Severity.Warning), Blocks.Tone(Severity.Warning)) : default;
            var text = comparison.Describe(result, readings, report.Subject);
            return Html($"""<tr>{cells.Select(Blocks.Cell)}<td class="prose">{warning} {text}</td></tr>""");
        }));
    }
}

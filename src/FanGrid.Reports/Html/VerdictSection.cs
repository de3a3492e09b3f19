namespace FanGrid.Reports;

/// <summary>The head of a report: the verdict on the guarantee, or else the figures that the test was made for.</summary>
internal sealed class VerdictSection(ReportContent report)
{
    private const int MostInFull = 3;
    private const int MostListed = 50;

    private readonly Language _words = report.Words;
    private readonly Guarantee? _guarantee = report.Campaign.Guarantee;

    public string Title => _guarantee is null ? _words["Summary", "结果概要"] : _words["Verdict", "判定结论"];

    public Markup Content()
    {
        var counts = Blocks.Note($"{report.Digest.Counts(_words)}{_words[". ", "。"]}" + _words[
            $"Every ± is an expanded uncertainty U ({CampaignFacts.Coverage(report.Subject)}).",
            $"± 后的数值均为扩展不确定度 U（{CampaignFacts.Coverage(report.Subject)}）。"]);
        var noResults = report.Featured is null
            ? Banner(_words["No results", "无结果"], "bad", _words["Every point was rejected. The findings say why.", "全部工况点均被剔除，原因见检查结果。"])
            : default;
        var sections = report.Conclusion.Sections.Take(MostListed).Select(section => Tiles(section.Title(_words), section.Results));
        return Html($"{noResults}{(_guarantee is null ? Headlines() : Verdicts(_guarantee))}{sections}{counts}");
    }

    private static Markup Banner(string word, string tone, string text) =>
        Html($"""<div class="verdict {tone}"><b>{word}</b><p>{text}</p></div>""");

    private Markup Verdicts(Guarantee guarantee)
    {
        var rule = guarantee.IsSimpleDecision
            ? _words["Decision rule: simple acceptance; the measured value alone is judged, without its uncertainty.",
                "判定规则：简单接受，仅按测得值判定，不考虑不确定度。"]
            : _words["Decision rule: pass at a probability of conformity of 95 % or more, fail at 5 % or less, otherwise inconclusive.",
                "判定规则：合格概率不低于 95 % 为合格，不高于 5 % 为不合格，其余为不能判定。"];
        var duty =
            _words["The duty point is where the curve meets the system line through the guaranteed point.", "工作点为性能曲线与通过保证点的系统阻力线的交点。"];
        var verdicts = report.Curves.Count <= MostInFull
            ? Html($"{report.Curves.Select(curve => InFull(curve, guarantee))}")
            : Html($"{Worst()}{Promises(guarantee)}"
                + $"{Listed(_words["Duty point", "工作点"], report.Curves, curve => curve.Duty, withVerdicts: true)}");
        return Html($"{verdicts}{Blocks.Note($"{_words.View(guarantee.Conversion)}{_words[". ", "。"]}{duty} {rule}")}");
    }

    private Markup Worst()
    {
        var (worst, count) = (report.Conclusion.Verdict ?? Verdict.Invalid, report.Curves.Count);
        var tally = string.Join(_words[", ", "，"],
            report.Curves.CountBy(curve => curve.Verdict ?? Verdict.Invalid).Select(kind => $"{_words.Of(kind.Key)} {kind.Value}"));
        return Banner(
            _words.Of(worst), Blocks.Tone(worst), _words[$"The worst verdict of {count} curves. {tally}.", $"{count} 条曲线中最差的判定。{tally}。"]);
    }

    private Markup Promises(Guarantee guarantee) => Blocks.Table(
        "dense",
        ["", _words["Guaranteed", "保证值"], _words["Limit", "限值"]],
        guarantee.Promises.Select(promise => Blocks.Row(Stated(promise))));

    private string[] Stated(Promise promise)
    {
        var scale = report.Units.For(promise.Name);
        var limit = promise.Limit is { } worst ? $"{(promise.IsUpperLimit ? "≤" : "≥")} {scale.Show(worst)}" : "–";
        return [_words.Name(promise.Name.Name), scale.Show(promise.Value), limit];
    }

    private Markup InFull(CurveResult curve, Guarantee guarantee)
    {
        var verdict = curve.Verdict ?? Verdict.Invalid;
        var statement = verdict switch
        {
            Verdict.Pass => _words["The guarantee is met.", "达到保证值。"],
            Verdict.Fail => _words["The guarantee is not met.", "未达到保证值。"],
            Verdict.Inconclusive => _words["This test cannot tell whether the guarantee is met.", "本次试验不能确定是否达到保证值。"],
            _ => _words["The readings give no duty point, so the guarantee cannot be judged.", "由试验数据得不到工作点，无法判定。"],
        };
        var which = curve.Curve is null ? "" : _words[$"Curve {curve.Curve}: ", $"曲线 {curve.Curve}："];
        var cautions = report.Findings.Any(group => group.Severity != Severity.Info)
            ? _words[" Read it with the findings below.", "请同时查看下列检查结果。"]
            : "";
        string[] heads =
            ["", _words["Guaranteed", "保证值"], _words["Limit", "限值"], _words["At the duty point", "工作点实测值"], _words["Deviation", "偏差"]];
        return Html($"""
            {Banner(_words.Of(verdict), Blocks.Tone(verdict), $"{which}{statement}{Probability(curve)}{cautions}")}
            {Blocks.Table("", heads, guarantee.Promises.Select((promise, i) =>
                PromiseRow(promise, curve, curve.Duty.Count - guarantee.Promises.Count() + i)))}
            """);
    }

    private string Probability(CurveResult curve)
    {
        var shown = curve.ShownProbability();
        var firstOrder = curve.ShownFirstOrderProbability();
        return curve switch
        {
            { Duty: [] } => "",

            // A probability from uncertainties that do not hold would only mislead.
            _ when curve.Doubts().Any() => string.Concat(curve.Doubts().Select(doubt => _words[" ", ""] + _words.Message(doubt.Message))),
            { MonteCarloProbability: null } => _words[$" Probability of conformity: {shown}.", $"合格概率：{shown}。"],
            _ => _words[
                $" Probability of conformity: {shown} by Monte Carlo, {firstOrder} by first order.",
                $"合格概率：蒙特卡洛法 {shown}，一阶法 {firstOrder}。"],
        };
    }

    /// <summary>A duty point ends with one deviation for each promise, in their order.</summary>
    private Markup PromiseRow(Promise promise, CurveResult curve, int deviation) => Blocks.Row(
    [
        .. Stated(promise),
        Show(curve.Duty.FirstOrDefault(result => result.Name == promise.Name)),
        curve.Duty.ElementAtOrDefault(deviation) is { } off ? $"{(off.Estimate.Value > 0 ? "+" : "")}{Show(off)}" : "–",
    ]);

    private string Show(NamedResult? result) => result is null ? "–" : report.Units.For(result.Name).Show(result.Estimate);

    public Markup BestEfficiency()
    {
        var title = _words["Best-efficiency point", "最高效率点"];
        return report.Conclusion.Curves.Where(curve => curve.HasPeak()).ToList() switch
        {
            [] => default,
            [var only] =>
                Tiles($"{report.OfCurve(only.BestEfficiencyTitle(_words), only)} · {_words.View(only.Views[0].Flow.Conversion)}",
                    only.BestEfficiency.Leading()),
            var curves => Listed(
                $"{title} · {_words.View(curves[0].Views[0].Flow.Conversion)}", curves, curve => curve.BestEfficiency, withVerdicts: false),
        };
    }

    private Markup Headlines() =>
        report.Conclusion.Summary.Count > 0 ? Tiles(_words["Mean of the runs", "各次测定的平均值"], report.Conclusion.Summary)
        : BestEfficiency() is { Text.Length: > 0 } best ? best
        : report.Featured is null ? default
        : report.Digest.Count == 1
            ? Tiles(_words.View(null), [.. report.FeaturedResults.Where(result => result.Name is { IsMain: true, Conversion: null })])
        : new ResultSections(report).MainTable(conversion: null, mostPoints: 12);

    private Markup Tiles(string title, IReadOnlyList<NamedResult> results) => Html($"""
        <h3>{title}</h3><div class="tiles">{results.Select(result =>
            Html($"""<div class="tile"><span>{_words.Name(result.Name.Name)}</span><b>{Show(result)}</b></div>"""))}</div>
        """);

    /// <summary>One row a curve, where there are too many for a banner each.</summary>
    private Markup Listed(
        string title, IReadOnlyList<CurveResult> curves, Func<CurveResult, IReadOnlyList<NamedResult>> resultsOf, bool withVerdicts)
    {
        var names = curves.Select(resultsOf).FirstOrDefault(results => results.Count > 0, []).Leading().ConvertAll(result => result.Name);
        Markup[] heads =
        [
            Blocks.Head(_words["Curve", "曲线"], ""),
            .. names.Select(name => Blocks.Head(_words.Name(name.Name), report.Units.For(name).Symbol)),
            !withVerdicts ? default : Html($"{Blocks.Head(_words["Probability", "合格概率"], "")}{Blocks.Head(_words["Verdict", "判定"], "")}"),
        ];
        var rows = curves.Take(MostListed).Select(curve => Html($"""
            <tr><td>{curve.Curve}</td>{names.Select(name => resultsOf(curve).FirstOrDefault(result => result.Name == name) is { } found
                ? Blocks.Cell(found.Estimate, report.Units.For(name))
                : Blocks.Cell("–"))}{(withVerdicts ? VerdictCells(curve) : default)}</tr>
            """));
        var more = curves.Count - MostListed;
        return Html($"""
            <h3>{title}</h3>{Blocks.Table("dense", heads, rows)}
            {(more > 0 ? Blocks.Note(_words[$"{more:N0} more curves are in results.json.", $"其余 {more:N0} 条曲线见 results.json。"]) : default)}
            """);
    }

    private Markup VerdictCells(CurveResult curve) => curve.Verdict is not { } verdict ? default : Html($"""
        <td>{(curve.Doubts().Any() ? null : curve.ShownProbability()) ?? "–"}</td>
        <td>{Blocks.Badge(_words.Of(verdict), Blocks.Tone(verdict))}</td>
        """);
}

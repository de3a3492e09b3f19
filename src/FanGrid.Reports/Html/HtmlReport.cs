using System.Text;

namespace FanGrid.Reports;

/// <summary>report.html: the document that a lab signs. It leads with the verdict and the findings.</summary>
internal sealed class HtmlReport(Stream output, ReportSubject subject) : ResultWriter
{
    private readonly CampaignDigest _digest = new(subject);
    private readonly Language _words = subject.Options.Language;

    public override ValueTask WriteAsync(RenderedBlock block, CancellationToken cancellation = default)
    {
        _digest.Add(block.Readings, block.Results);
        return ValueTask.CompletedTask;
    }

    public override async ValueTask FinishAsync(Conclusion conclusion, CancellationToken cancellation = default)
    {
        var report = new ReportContent(_digest, conclusion);
        var (rig, results, uncertainty) = (new RigSections(report), new ResultSections(report), new UncertaintySections(report));
        var verdict = new VerdictSection(report);
        var item = Blocks.Facts(CampaignFacts.Settings(subject.Campaign.Source, _words));
        var chartsTitle = conclusion.Curves.Count > 0 ? _words["Performance curves", "性能曲线"] : _words["Charts", "图表"];

        // Without a guarantee the best-efficiency point has already led the report.
        var best = subject.Campaign.Guarantee is null ? default : verdict.BestEfficiency();
        var body = Html($"""
            <header><p>{Kind()}</p><h1>{subject.Campaign.Name}</h1></header>
            {Blocks.Facts(CampaignFacts.Identity(subject).Skip(1), "columns")}
            {Blocks.Section("verdict", verdict.Title, verdict.Content())}
            {Blocks.Section("findings", _words["Findings", "检查结果"], Findings(report))}
            {Blocks.Section("item", _words["Item and conditions", "被试品与试验条件"], item)}
            {Blocks.Section("rig", _words["Test rig", "试验装置"], rig.SetUp())}
            {Blocks.Section("instruments", _words["Instruments", "仪器仪表"], rig.Instruments())}
            {Blocks.Section("charts", chartsTitle, new ChartSection(report).Content())}
            {Blocks.Section("results", _words["Results", "试验结果"], Html($"{best}{results.Results()}"))}
            {Blocks.Section("budgets", _words["Uncertainty budgets", "不确定度分量"], uncertainty.Budgets())}
            {Blocks.Section("monte-carlo", _words["Monte Carlo", "蒙特卡洛法验证"], uncertainty.MonteCarlo())}
            {Blocks.Section("readings", _words["Readings", "原始读数"], new ReadingsSection(report).Content())}
            {Blocks.Section("audit", _words["Audit trail", "计算过程"], results.AuditTrail())}
            {Blocks.Section("provenance", _words["Provenance and signatures", "溯源信息与签署"], Provenance())}
            """);
        await output.WriteAsync(Encoding.UTF8.GetBytes(Page.Of($"{subject.Campaign.Name} – {Kind()}", _words, body).Text), cancellation);
        await output.FlushAsync(cancellation);
    }

    private string Kind() => subject.Campaign.MethodName switch
    {
        "iso5801" => _words["Fan performance test report", "通风机性能试验报告"],
        "curve" => _words["Fan performance report from given points", "通风机性能报告（给定工况点）"],
        "duct-leakage" => _words["Duct leakage and resistance test report", "风筒漏风率和风阻测定报告"],
        "compressor-flow" => _words["Compressor flow test report", "容积式压缩机流量测量报告"],
        "temperature-rise" => _words["Fan site test report, temperature-rise method", "风机现场性能试验报告（温升法）"],
        _ => _words["Test report", "试验报告"],
    };

    private Markup Findings(ReportContent report) => report.Findings.Count == 0
        ? Html($"<p>{_words["None. Every check of the method was met.", "无。各项检查均符合要求。"]}</p>")
        : Blocks.Table(
            "text",
            [_words["Severity", "级别"], _words["Finding", "内容"], _words["Clause", "条款"]],
            report.Findings.GroupBy(group => (group.Severity, group.Code, group.Clause)).Select(kind => Html($"""
                <tr><td class="whole">{Blocks.Badge(_words.Of(kind.Key.Severity), Blocks.Tone(kind.Key.Severity))}</td>
                <td><b>{_words.Name(kind.Key.Code)}</b>{kind.Select(Finding)}</td><td class="whole">{kind.Key.Clause}</td></tr>
                """)));

    private Markup Finding(FindingGroup group) =>
        Html($"<p><span>{(group.Where(_words) is { Length: > 0 } place ? place + _words[". ", "。"] : "")}</span>{group.Text(_words)}</p>");

    private Markup Provenance()
    {
        string[] roles = [_words["Tested by", "试验"], _words["Checked by", "审核"], _words["Approved by", "批准"]];
        return Html($"""
            {Blocks.Facts(CampaignFacts.Provenance(subject))}
            {Blocks.Note(_words["The results hold for the item tested, on this rig and under these conditions.", "试验结果仅对本次被试品、试验装置及试验条件有效。"])}
            <div class="signatures">{roles.Select(role =>
                Html($"<div>{role}<small>{_words["Name, signature, date", "签名、日期"]}</small></div>"))}</div>
            """);
    }
}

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
        var rig = new RigSections(report);
        var results = new ResultSections(report);
        var uncertainty = new UncertaintySections(report);
        var verdict = new VerdictSection(report);
        var item = Blocks.Facts(CampaignFacts.Settings(subject.Campaign.Source, _words));
        var chartsTitle = conclusion.Curves.Count > 0 ? _words.Say("html_report.performance_curves") : _words.Say("html_report.charts");

        // Without a guarantee the best-efficiency point has already led the report.
        var best = subject.Campaign.Guarantee is null ? default : verdict.BestEfficiency();
        var body = Html($"""
            <header><p>{Kind()}</p><h1>{subject.Campaign.Name}</h1></header>
            {Blocks.Facts(CampaignFacts.Identity(subject).Skip(1), "columns")}
            {Blocks.Section("verdict", verdict.Title, verdict.Content())}
            {Blocks.Section("findings", _words.Say("display.findings"), Findings(report))}
            {Blocks.Section("item", _words.Say("html_report.item_and_conditions"), item)}
            {Blocks.Section("rig", _words.Say("html_report.test_rig"), rig.SetUp())}
            {Blocks.Section("instruments", _words.Say("html_report.instruments"), rig.Instruments())}
            {Blocks.Section("charts", chartsTitle, new ChartSection(report).Content())}
            {Blocks.Section("results", _words.Say("html_report.results"), Html($"{best}{results.Results()}"))}
            {Blocks.Section("budgets", _words.Say("html_report.uncertainty_budgets"), uncertainty.Budgets())}
            {Blocks.Section("monte-carlo", _words.Say("html_report.monte_carlo"), uncertainty.MonteCarlo())}
            {Blocks.Section("readings", _words.Say("html_report.readings"), new ReadingsSection(report).Content())}
            {Blocks.Section("audit", _words.Say("html_report.audit_trail"), results.AuditTrail())}
            {Blocks.Section("provenance", _words.Say("html_report.provenance_and_signatures"), Provenance())}
            """);
        await output.WriteAsync(Encoding.UTF8.GetBytes(Page.Of($"{subject.Campaign.Name} – {Kind()}", _words, body).Text), cancellation);
        await output.FlushAsync(cancellation);
    }

    private string Kind() => _words.Of(subject.Campaign.Standard.Title);

    private Markup Findings(ReportContent report) => report.Findings.Count == 0
        ? Html($"<p>{_words.Say("html_report.none_every_check_method")}</p>")
        : Blocks.Table(
            "text",
            [_words.Say("display.severity"), _words.Say("html_report.finding"), _words.Say("display.clause")],
            report.Findings.GroupBy(group => (group.Severity, group.Code, group.Clause)).Select(kind => Html($"""
                <tr><td class="whole">{Blocks.Badge(_words.Of(kind.Key.Severity), Blocks.Tone(kind.Key.Severity))}</td>
                <td><b>{_words.Name(kind.Key.Code)}</b>{kind.Select(Finding)}</td><td class="whole">{kind.Key.Clause}</td></tr>
                """)));

    private Markup Finding(FindingGroup group)
    {
        var place = group.Where(_words);
        var lead = place is "" ? "" : place + _words.Say("html_report.full_stop");
        return Html($"<p><span>{lead}</span>{group.Text(_words)}</p>");
    }

    private Markup Provenance()
    {
        string[] roles = [_words.Say("html_report.tested_by"), _words.Say("html_report.checked_by"), _words.Say("html_report.approved_by")];
        return Html($"""
            {Blocks.Facts(CampaignFacts.Provenance(subject))}
            {Blocks.Note(_words.Say("html_report.results_hold_item_tested"))}
            <div class="signatures">{roles.Select(role =>
                Html($"<div>{role}<small>{_words.Say("html_report.name_signature_date")}</small></div>"))}</div>
            """);
    }
}

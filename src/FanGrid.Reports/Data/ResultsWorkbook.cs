using System.Text;
using System.Xml;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FanGrid.Reports;

/// <summary>
/// results.xlsx: numbers at full precision in the display units, shown rounded as in the report. Text is never a formula.
/// </summary>
internal sealed class ResultsWorkbook(Stream output, ReportSubject subject) : ResultWriter
{
    private const int RowsASheet = 1_000_000;
    private const int LongestText = 32_000;

    private readonly CampaignDigest _digest = new(subject);
    private readonly Language _words = subject.Options.Language;
    private readonly Dictionary<int, StyleId> _byDecimals = [];
    private Spreadsheet? _book;
    private StyleId? _heading;
    private long _rows;

    public override async ValueTask WriteAsync(RenderedBlock block, CancellationToken cancellation = default)
    {
        _digest.Add(block.Readings, block.Results);
        var scales = block.Results.Names.Select(_digest.Units.For).ToArray();
        var cells = new List<StyledCell>();
        foreach (var point in block.Results.Points)
        {
            if (_rows++ % RowsASheet == 0)
            {
                await StartResultsAsync(cancellation);
            }

            cells.Clear();
            cells.AddRange([Text(point.Point), Text(point.Curve), Text(_words.Of(point.Status))]);
            for (var i = 0; i < scales.Length; i++)
            {
                cells.AddRange(point.Estimates.IsEmpty ? [default, default] : Numbers(point.Estimates.Span[i], scales[i]));
            }

            cells.Add(Text(string.Join(' ', point.Findings.Select(finding => $"[{finding.Code}] {finding.Message}"))));
            await _book!.AddRowAsync(cells, cancellation);
        }
    }

    public override async ValueTask FinishAsync(Conclusion conclusion, CancellationToken cancellation = default)
    {
        if (_rows == 0)
        {
            await StartResultsAsync(cancellation);
        }

        string[] conclusionHeads =
            [_words.Say("display.curve"), _words.Say("workbook.part"), _words.Say("workbook.result"), _words.Say("display.value"), "U",
                _words.Say("display.unit")];
        await AddSheetAsync(
            _words.Say("workbook.conclusion"), conclusionHeads, [12, 24, 36, 14, 14, 12], ConclusionRows(conclusion), cancellation);
        string[] findingHeads =
            [_words.Say("display.severity"), _words.Say("workbook.code"), _words.Say("display.clause"), _words.Say("workbook.where"),
                _words.Say("workbook.message")];
        var findings = _digest.Findings(conclusion).Select(group =>
            Array.ConvertAll([_words.Of(group.Severity), group.Code, group.Clause, group.Where(_words), group.Text(_words)], Text));
        await AddSheetAsync(_words.Say("display.findings"), findingHeads, [10, 22, 22, 24, 120], findings, cancellation);
        var about = CampaignFacts.Identity(subject).Concat(CampaignFacts.Provenance(subject))
            .Select(fact => (StyledCell[])[Text(fact.Name), Text(fact.Text)]);
        await AddSheetAsync(_words.Say("workbook.about"), [_words.Say("workbook.item"), ""], [28, 80], about, cancellation);
        await _book!.FinishAsync(cancellation);
    }

    public override void Dispose()
    {
        _book?.Dispose();
        base.Dispose();
    }

    private static StyledCell Text(string? text) => new(text is null ? null : ForXml(text), null);

    /// <summary>One character that XML does not allow would make the whole workbook unreadable.</summary>
    private static string ForXml(string text)
    {
        var kept = text.Length > LongestText ? text[..LongestText] : text;
        if (!kept.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF'))
        {
            return kept;
        }

        // Half of a surrogate pair comes out as the replacement character.
        return string.Concat(kept.EnumerateRunes()
            .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
    }

    private List<StyledCell[]> ConclusionRows(Conclusion conclusion)
    {
        var rows = Rows(null, _words.Say("display.mean_of_the_runs"), conclusion.Summary).ToList();
        foreach (var curve in conclusion.Curves)
        {
            if (curve.Verdict is { } verdict)
            {
                var guarantee = _words.Say("display.guarantee");
                rows.Add([Text(curve.Curve), Text(guarantee), Text(_words.Say("display.verdict")), Text(_words.Of(verdict))]);
                if (!curve.Doubts().Any() && curve.ShownProbability() is { } probability)
                {
                    rows.Add([Text(curve.Curve), Text(guarantee), Text(_words.Say("workbook.probability_of_conformity")),
                        Text(probability)]);
                }
            }

            rows.AddRange(Rows(curve.Curve, _words.Say("display.duty_point"), curve.Duty));
            if (curve.BestEfficiency.Count > 0)
            {
                rows.AddRange(Rows(curve.Curve, curve.BestEfficiencyTitle(_words), curve.BestEfficiency));
            }
        }

        return rows;

        IEnumerable<StyledCell[]> Rows(string? curve, string part, IReadOnlyList<NamedResult> results) =>
            from result in results
            let scale = _digest.Units.For(result.Name)
            select (StyledCell[])[Text(curve), Text(part), Text(result.Name.FullName), .. Numbers(result.Estimate, scale),
                Text(scale.Symbol)];
    }

    private StyledCell[] Numbers(Estimate estimate, DisplayScale scale)
    {
        var value = scale.Value(estimate.Value);
        var expanded = scale.Difference(estimate.ExpandedUncertainty);
        var style = Style(Math.Clamp(Rounding.Decimals(value, expanded), 0, 15));
        return [new(value, style), new(expanded, style)];
    }

    private StyleId Style(int decimals) => _byDecimals.TryGetValue(decimals, out var style)
        ? style
        : _byDecimals[decimals] = _book!.AddStyle(
            new Style { Format = NumberFormat.Custom(decimals == 0 ? "0" : $"0.{new string('0', decimals)}") });

    private Task StartResultsAsync(CancellationToken cancellation)
    {
        string[] heads =
        [
            "point", "curve", "status",
            .. from name in subject.Names
               let unit = _digest.Units.For(name).Symbol is { Length: > 0 } symbol ? symbol : "1"
               from head in (string[])[$"{name.FullName} [{unit}]", $"{name.FullName} U [{unit}]"]
               select head,
            "findings",
        ];
        var sheet = _words.Say("workbook.results") + (_rows > RowsASheet ? $" {_rows / RowsASheet + 1}" : "");
        return AddSheetAsync(sheet, heads, [.. heads.Select(head => Math.Clamp(head.Length + 2, 10, 60))], [], cancellation);
    }

    private async Task AddSheetAsync(
        string name, string[] heads, int[] widths, IEnumerable<StyledCell[]> rows, CancellationToken cancellation)
    {
        _book ??= await Spreadsheet.CreateNewAsync(output, new SpreadCheetahOptions { DocumentProperties = null }, cancellation);
        _heading ??= _book.AddStyle(new Style { Font = { Bold = true } });
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = 1 };
        for (var column = 0; column < widths.Length; column++)
        {
            options.Column(column + 1).Width = widths[column];
        }

        await _book.StartWorksheetAsync(name, options, cancellation);
        await _book.AddHeaderRowAsync(Array.ConvertAll(heads, ForXml), _heading, cancellation);
        foreach (var row in rows)
        {
            await _book.AddRowAsync(row, cancellation);
        }
    }
}

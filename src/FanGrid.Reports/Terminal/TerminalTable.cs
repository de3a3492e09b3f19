using System.Text;

namespace FanGrid.Reports;

/// <summary>A campaign as plain text: its main results as value ± U, the conclusion, and the findings below.</summary>
internal static class TerminalTable
{
    private const int MostRows = 30;
    private const int MostCurves = 10;
    private const int MostFindings = 30;

    public static string Render(CampaignDigest digest, Conclusion conclusion)
    {
        var (subject, words) = (digest.Subject, digest.Subject.Options.Language);
        List<string> lines = [$"{subject.Campaign.Name} ({subject.Campaign.Method.Basis})",
            $"{digest.Counts(words)}. ± U: {CampaignFacts.Coverage(subject)}"];
        foreach (var columns in subject.Names.Index().Where(name => name.Item.IsMain).GroupBy(name => name.Item.Conversion))
        {
            lines.AddRange(["", words.View(columns.Key), .. Table(digest, [.. columns])]);
        }

        if (digest.Count > MostRows)
        {
            var more = digest.Count - MostRows;
            lines.Add(words[$"… and {more:N0} more points in the result files", $"… 其余 {more:N0} 个工况点见结果文件"]);
        }

        lines.AddRange(Results(words["Mean of the runs", "各次平均"], conclusion.Summary, digest));
        foreach (var curve in conclusion.Curves.OrderByDescending(curve => curve.Verdict).Take(MostCurves))
        {
            lines.AddRange(Curve(curve, digest));
        }

        if (conclusion.Curves.Count > MostCurves)
        {
            var more = conclusion.Curves.Count - MostCurves;
            lines.Add(words[$"… and {more:N0} more curves, none with a worse verdict", $"… 另有 {more:N0} 条曲线，判定均不差于以上"]);
        }

        foreach (var section in conclusion.Sections.Take(MostCurves))
        {
            lines.AddRange(Results(section.Title(words), section.Results.Leading(), digest));
        }

        lines.AddRange(MonteCarlo(digest));
        lines.AddRange(Findings(digest.Findings(conclusion), words));
        return string.Concat(lines.Select(line => $"{Printable(line.TrimEnd())}\n"));
    }

    /// <summary>An escape character in a label must not steer the terminal.</summary>
    private static string Printable(string line) => string.Concat(line.Select(character => char.IsControl(character) ? ' ' : character));

    /// <summary>Chinese characters take two cells of a terminal.</summary>
    private static int Width(string text) =>
        text.Sum(character => character is (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60') ? 2 : 1);

    private static IEnumerable<string> Table(CampaignDigest digest, (int Index, ResultName Name)[] results)
    {
        var words = digest.Subject.Options.Language;
        var points = digest.Points.Take(MostRows).Select(point => point.Result).ToList();
        List<string[]> columns = [[words["Point", "工况点"], "", .. points.Select(point => point.Point)]];
        foreach (var (index, name) in results)
        {
            var scale = digest.Units.For(name);
            var pairs = points.ConvertAll(point => point.Estimates.IsEmpty ? ("", "") : scale.Pair(point.Estimates.Span[index]));
            var room = pairs.Select(pair => pair.Item2.Length).DefaultIfEmpty().Max();
            columns.Add([words.Name(name.Name), scale.Symbol,
                .. pairs.Select(pair => pair.Item1 is "" ? "" : $"{pair.Item1} ± {pair.Item2.PadRight(room)}")]);
        }

        var widths = columns.ConvertAll(column => column.Max(Width));
        for (var row = 0; row < points.Count + 2; row++)
        {
            var line = new StringBuilder(columns[0][row]).Append(' ', widths[0] - Width(columns[0][row]));
            for (var column = 1; column < columns.Count; column++)
            {
                line.Append(' ', 2 + widths[column] - Width(columns[column][row])).Append(columns[column][row]);
            }

            yield return row >= 2 && points[row - 2].Status is not PointStatus.Ok and var status
                ? $"{line}  {words.Of(status)}"
                : line.ToString();
        }
    }

    private static List<string> Curve(CurveResult curve, CampaignDigest digest)
    {
        var words = digest.Subject.Options.Language;
        var of = curve.Curve is null ? "" : words[$", curve {curve.Curve}", $"（曲线 {curve.Curve}）"];
        if (curve.Verdict is not { } verdict)
        {
            return curve.HasPeak() ? Results(curve.BestEfficiencyTitle(words) + of, curve.BestEfficiency.Leading(), digest) : [];
        }

        var probability = curve.ShownProbability() switch
        {
            null => "",
            _ when curve.Doubts().Any() => words[" (the findings say why)", "（原因见检查结果）"],
            var shown => words[$" (probability of conformity {shown})", $"（合格概率 {shown}）"],
        };
        var title = $"{words["Guarantee", "保证值"]}{of}: {words.Of(verdict).ToUpperInvariant()}{probability}";
        return curve.Duty.Count == 0 ? ["", title] : Results(title, curve.Duty.Leading(), digest);
    }

    private static List<string> Results(string title, IReadOnlyList<NamedResult> results, CampaignDigest digest)
    {
        var names = results.Select(result => digest.Subject.Options.Language.Name(result.Name.Name)).ToList();
        var room = names.Select(Width).DefaultIfEmpty().Max() + 2;
        return results.Count == 0 ? [] :
        [
            "", title,
            .. results.Zip(names, (result, name) =>
                $"  {name}{new string(' ', room - Width(name))}{digest.Units.For(result.Name).Show(result.Estimate)}"
                + Interval(result, digest)),
        ];
    }

    private static string Interval(NamedResult result, CampaignDigest digest)
    {
        if (result.MonteCarlo is not { } run)
        {
            return "";
        }

        var (words, scale) = (digest.Subject.Options.Language, digest.Units.For(result.Name));
        var ends = scale.Interval(run.Low, run.High, result.Estimate);
        var comparison = new IntervalComparison(result.Estimate, run);
        var warning = comparison.IsMaterial ? words["; warning: use this interval", "；警告：请采用此区间"] : "";
        var doubt = $"{words[", ", "，"]}{comparison.Describe(result, digest.FewestReadings, digest.Subject)}{warning}";
        var failed = run.Failed == 0 ? "" : words[$"; {run.Failed:N0} trials failed", $"；{run.Failed:N0} 次试验失败"];
        return words[$"  (Monte Carlo {ends}{doubt}{failed})", $"  （蒙特卡洛法 {ends}{doubt}{failed}）"];
    }

    private static List<string> MonteCarlo(CampaignDigest digest)
    {
        var words = digest.Subject.Options.Language;
        var (trials, failed) = (digest.MonteCarlo.Trials, digest.MonteCarlo.Failed);
        var fact = digest.Subject.Provenance.MonteCarlo is { } options ? CampaignFacts.MonteCarlo(options, words) : (Fact?)null;
        return fact is not { } run ? [] :
        [
            "", $"{run.Name}: {run.Text}",
            words[$"  The points took {trials:N0} trials in all, of which {failed:N0} failed.",
                $"  各工况点共 {trials:N0} 次试验，失败 {failed:N0} 次。"],
            .. digest.MonteCarlo.Sentences(digest.Subject).Select(sentence => $"  {sentence}"),
        ];
    }

    private static IEnumerable<string> Findings(IReadOnlyList<FindingGroup> groups, Language words)
    {
        if (groups.Count > 0)
        {
            yield return "";
            yield return words["Findings", "检查结果"];
        }

        foreach (var group in groups.Take(MostFindings))
        {
            string?[] parts = [group.Code, group.Clause, group.Where(words)];
            var tags = string.Join("; ", parts.Where(part => !string.IsNullOrEmpty(part)));
            yield return $"  {words.Of(group.Severity)} [{tags}] {group.Text(words)}";
        }

        if (groups.Count > MostFindings)
        {
            yield return words[$"  … and {groups.Count - MostFindings} more in results.json",
                $"  … 另有 {groups.Count - MostFindings} 项，见 results.json"];
        }
    }
}

using FanGrid.Files;
using FanGrid.Metrology;
using FanGrid.Reports;

namespace FanGrid.Cli;

/// <summary>What <c>check</c> shows of how the readings were understood: the columns, the rows left out, and the points.</summary>
internal static class ReadingsOverview
{
    private const int MostColumns = 80;
    private const int MostPoints = 50;

    public static string Render(ReadingsFile readings, CampaignDigest digest, Conclusion conclusion)
    {
        var findings = digest.Findings(conclusion);
        var leftOut = findings.Where(finding => finding.Code == FileFindings.UnusedRowsCode).Select(Line).DefaultIfEmpty("  none");
        var notes = findings.Where(finding => finding is { Severity: Severity.Info, Code: not FileFindings.UnusedRowsCode }).Select(Line)
            .ToList();
        string[] lines =
        [
            "",
            $"Columns of {readings.Columns.Layout.File}",
            .. Aligned(["Column", "Channel", "Unit", "Scale", "First value"], Columns(readings, digest), MostColumns),
            "",
            "Rows left out",
            .. leftOut,
            "",
            "Points",
            .. Aligned(["Point", "Curve", "Readings", "From", "Status"], [.. digest.Points.Select(Point)], MostPoints, digest.Count),
            .. notes.Count == 0 ? [] : notes.Prepend("Notes").Prepend(""),
        ];
        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    private static string Line(FindingGroup finding) => finding.Where(Language.English) is { Length: > 0 } place
        ? $"  {place}: {finding.Text(Language.English)}"
        : $"  {finding.Text(Language.English)}";

    private static List<string[]> Columns(ReadingsFile readings, CampaignDigest digest)
    {
        var map = readings.Columns;
        var first = digest.Points.FirstOrDefault(point => point.Readings.Values.Length > 0)?.Readings;
        var read = digest.Subject.Reduction.Instruments.Select(input => input.Name).ToHashSet();
        var numbers = map.Numbers.Index().Select(number => (number.Item.Index, Cells: Number(
            map.Layout.Columns[number.Index], number.Item.Channel, first?.Values[number.Index], read.Contains(number.Item.Channel.Name))));
        var texts = map.Texts.Index().Select(text => (text.Item.Index, Cells: new[]
        {
            map.Roles.Texts.FirstOrDefault(heading => heading.Index == text.Item.Index)?.Name ?? "(constant)",
            text.Item.Name, "", "", first?.Points[0].Texts[text.Index] ?? "",
        }));
        var roles = map.Roles.Used.Append(map.Roles.Clock).OfType<Heading>().Where(heading => heading.Match!.Channel is null).Distinct()
            .Select(heading => ((int?)heading.Index, Cells: new[] { heading.Name, heading.Match!.Name, "", "", "" }));
        var unused = map.Roles.Unused.Where(heading => heading.Text is not "")
            .Select(heading => new[] { heading.Name, "(not used)", "", "", "" });
        return [.. numbers.Concat(texts).Concat(roles).OrderBy(column => column.Item1 ?? int.MaxValue).Select(column => column.Cells),
            .. unused];
    }

    private static string[] Number(ReadingColumn column, Channel channel, double? first, bool isRead)
    {
        var details = column.Details;
        var combination = channel.Combination?.Kind ?? (details.IsRepeat ? CombineAs.Repeats : CombineAs.Mean);
        string?[] scale =
        [
            details.Signal?.Text,
            details.IsAbsolute ? "absolute, less the barometer" : null,
            column.Position > 0 ? combination.ToString().ToLowerInvariant() : null,
            isRead ? null : "not needed by this rig",
        ];
        var value = "";
        if (first is { } si && !double.IsNaN(si) && UnitTable.TryFind(column.Unit, channel.Dimension, out var unit))
        {
            var raw = details.Signal is { } signal ? $"{Quantity(signal.FromSi(si), signal.Unit)} = " : "";
            value = raw + Quantity(unit.FromSi(si), unit.Symbol);
        }

        return [column.IsConstant ? "(constant)" : column.Header, column.Name, column.Unit, string.Join("; ", scale.OfType<string>()),
            value];
    }

    private static string Quantity(double number, string unit) => $"{Math.Round(number, 10):G8} {unit}".TrimEnd();

    private static string[] Point(KeptPoint point)
    {
        var block = point.Readings;
        var header = block.Points[0];
        var place = header.Readings == 0 ? "" : block.Layout.Of(header).Locate(block.SourceRows[0], block.SourceRows[^1]).ToString();
        var stretch = block.Layout.Logs is [var log] ? Array.Find(log.Stretches, stretch => stretch.Point == header.Label) : null;
        var times = stretch is null ? "" : $" ({stretch.From:0.#} s to {stretch.To:0.#} s)";
        return [header.Label, header.Curve ?? "", $"{header.Readings}", place + times, Language.English.Of(point.Result.Status)];
    }

    /// <summary>A table without the columns that are empty.</summary>
    private static IEnumerable<string> Aligned(string[] heads, List<string[]> rows, int most, long? count = null)
    {
        List<string[]> shown = [heads, .. rows.Take(most).Select(row => Array.ConvertAll(row, cell => cell.ReplaceLineEndings(" ")))];
        var columns = Enumerable.Range(0, heads.Length).Where(column => shown.Skip(1).Any(row => row[column] is not "")).ToList();
        var widths = columns.ConvertAll(column => shown.Max(row => WidthOf(row[column])));
        var lines = shown.Select(row =>
            string.Concat(columns.Zip(widths, (column, width) => $"  {row[column]}{new string(' ', width - WidthOf(row[column]))}"))
                .TrimEnd());
        var more = (count ?? rows.Count) - most;
        return more > 0 ? lines.Append($"  and {more:N0} more") : lines;

        // A Chinese character takes two places in a terminal.
        static int WidthOf(string text) => text.Length + text.Count(character => character >= '\u2E80');
    }
}

namespace FanGrid.Reports;

/// <summary>results.csv: one row a point, with each result and its expanded uncertainty in SI.</summary>
internal sealed class ResultsCsv(Stream output, ReportSubject subject) : TextResultWriter(output)
{
    public override RenderedBlock Render(PointBlock readings, ResultBlock results)
    {
        var names = results.Names.Count;
        var bytes = new PooledBytes(results.Points.Length * (48 + 22 * names));
        foreach (var point in results.Points)
        {
            bytes.Append(CsvText.Cell(point.Point));
            bytes.Append(","u8);
            bytes.Append(CsvText.Cell(point.Curve ?? ""));
            bytes.Append(","u8);
            bytes.Append(point.Status.Keyword());
            bytes.Append(","u8);
            bytes.Append(point.Findings.Codes());
            bytes.Advance(WriteNumbers(point.Estimates.Span, names, bytes.GetSpan(2 * names * (1 + EightDigits.Room) + 1)));
        }

        return new RenderedBlock(readings, results, bytes);
    }

    protected override void WriteHead(PooledBytes bytes) => bytes.Append(CsvText.Start(subject.Options.Language) + CsvText.Line(
    [
        "point", "curve", "status", "findings",
        .. subject.Names.SelectMany(name => (string[])[$"{name.FullName} [{name.Unit}]", $"{name.FullName} U [{name.Unit}]"]),
    ]));

    private static int WriteNumbers(ReadOnlySpan<Estimate> estimates, int names, Span<byte> line)
    {
        var at = 0;
        foreach (ref readonly var estimate in estimates)
        {
            line[at++] = (byte)',';
            at += EightDigits.Write(estimate.Value, line[at..]);
            line[at++] = (byte)',';
            at += EightDigits.Write(estimate.ExpandedUncertainty, line[at..]);
        }

        // A rejected point has empty cells.
        var missing = 2 * (names - estimates.Length);
        line.Slice(at, missing).Fill((byte)',');
        line[at + missing] = (byte)'\n';
        return at + missing + 1;
    }
}

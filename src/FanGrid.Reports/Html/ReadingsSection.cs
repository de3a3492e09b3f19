namespace FanGrid.Reports;

/// <summary>The readings as they were taken: the file's own numbers, before any scale or correction.</summary>
internal sealed class ReadingsSection(ReportContent report)
{
    private const int ColumnsAcross = 10;
    private const int MostCells = 6000;
    private const int MostRows = 300;

    private readonly Language _words = report.Words;
    private readonly ReadingsLayout _layout = report.Subject.Reduction.Layout;

    public Markup Content()
    {
        List<Column> columns =
        [
            .. _layout.Columns.Index().Where(column => !column.Item.IsConstant).Select(column => Numbers(column.Item, column.Index)),
            .. _layout.TextChannels.Select((name, i) =>
                new Column(Blocks.Head(_words.Name(name), ""), (block, _) => block.Points[0].Texts[i])),
        ];
        var all = report.Digest.Points.SelectMany(point =>
            Enumerable.Range(0, point.Readings.SourceRows.Length).Select(reading => (point.Readings, reading)));
        var room = Math.Clamp(MostCells / Math.Max(1, columns.Count), 1, MostRows);
        var rows = all.Take(room + 1).ToList();
        var isCut = rows.Count > room || report.Digest.Count > report.Digest.Points.Count;
        var tables = Blocks.Evenly(columns, ColumnsAcross).Select(part => Blocks.Table(
            "dense readings",
            [
                Blocks.Head(_words.Say("display.point_label"), ""),
                Blocks.Head(_words.Say(_layout.IsTransposed ? "html_report.column" : "html_report.row"), ""),
                .. part.Select(column => column.Head),
            ],
            rows.Take(room).Select(row => Row(row.Readings, row.reading, part))));
        var cut = isCut
            ? _words.Say("html_report.only_first_shown", Math.Min(room, rows.Count))
            : "";
        var source = Blocks.Note(_words.Say("html_report.from_before_corrections", _layout.File) + cut);
        return Html($"{Logs()}{Scales()}{source}{tables}");
    }

    private static Markup Row(PointBlock point, int reading, Column[] columns) => Html($"""
        <tr class="{(reading == 0 ? "first" : "")}"><td>{(reading == 0 ? point.Points[0].Label : "")}</td>
        <td><i>{point.SourceRows[reading]}</i></td>{columns.Select(column => Blocks.Cell(column.Text(point, reading)))}</tr>
        """);

    private static int DecimalsOf(double value)
    {
        var text = Rounding.Significant(Math.Round(value, 9), 8);
        var mark = text.IndexOf('.', StringComparison.Ordinal);
        return mark < 0 ? 0 : text.Length - mark - 1;
    }

    private Column Numbers(ReadingColumn column, int index)
    {
        var scale = ScaleOf(column);
        var signal = column.Details.Signal;

        // As many places as the finest reading has, so that the column lines up.
        var decimals = report.Digest.Points.Take(MostRows).Where(point => point.Readings.Values.Length > 0)
            .SelectMany(point =>
                Enumerable.Range(0, Math.Min(point.Readings.SourceRows.Length, 10)).Select(reading => Value(point.Readings, reading)))
            .Select(DecimalsOf)
            .DefaultIfEmpty().Max();
        var symbol = signal?.Unit ?? (column.Details.IsAbsolute ? $"{scale.Symbol} {_words.Say("html_report.abs")}" : scale.Symbol);
        return new Column(Blocks.Head(NameOf(column), symbol),
            (block, reading) => Rounding.Fixed(Value(block, reading), Math.Min(decimals, 6)));

        double Value(PointBlock block, int reading)
        {
            var value = block.Values[reading * _layout.Columns.Count + index];
            return signal?.FromSi(value) ?? scale.Value(value);
        }
    }

    private string NameOf(ReadingColumn column) =>
        column.Position > 0 ? $"{_words.Name(column.Channel)} {column.Position}" : _words.Name(column.Channel);

    private DisplayScale ScaleOf(ReadingColumn column)
    {
        var dimension = report.Campaign.Channels.First(channel => channel.Name == column.Channel).Dimension;
        return UnitTable.TryFind(column.Unit, dimension, out var unit) ? new DisplayScale(unit) : report.Units.For(dimension);
    }

    /// <summary>How each column that is not a plain one became its channel.</summary>
    private Markup Scales()
    {
        var scaled = _layout.Columns
            .Where(column => column is { IsConstant: false, Details: { Signal: not null } or { IsAbsolute: true } }).ToList();
        return scaled.Count == 0 ? default : Blocks.Table(
            "text dense",
            [_words.Say("html_report.column"), _words.Say("html_report.channel"), _words.Say("html_report.scale")],
            scaled.Select(column => Blocks.Row(column.Header, NameOf(column), Scale(column.Details))));

        string Scale(ColumnDetails details) => string.Join(_words.Say("display.semicolon"), new[]
        {
            details.Signal?.Text,
            details.IsAbsolute ? _words.Say("html_report.absolute_less_the_barometer") : null,
        }.OfType<string>());
    }

    /// <summary>The logs come with the readings themselves: a fitted campaign may be shared by readings of other days.</summary>
    private Markup Logs()
    {
        var logs = report.Digest.Points is [var first, ..] ? first.Readings.Layout.Logs : [];
        return Html($"{logs.Select(log => Blocks.Figure(
            Html($"{log.Lines.Select(line => Draw(log, line, _layout.Columns[line.Column]))}"),
            _words.Say("html_report.log_shaded_stretches_were", log.File)))}");
    }

    private Markup Draw(LogTrace log, LogLine line, ReadingColumn column) =>
        LogChart.Draw(log, line, NameOf(column), ScaleOf(column), _words);

    private sealed record Column(Markup Head, Func<PointBlock, int, string> Text);
}

namespace FanGrid.Methods.Tests;

/// <summary>A campaign file and its files of readings.</summary>
internal sealed record WrittenTest(string Campaign, List<(string Name, string Text)> Files);

/// <summary>A made-up traverse test, which can be written down tidily or with habits that are drawn at random.</summary>
internal sealed class HabitSheet
{
    private const int Points = 3, Repeats = 7, Positions = 4;

    private readonly Random _random;
    private readonly List<Column> _columns;
    private readonly List<string> _combine = [];
    private readonly List<string> _options = [];

    public HabitSheet(Random random)
    {
        _random = random;
        _columns =
        [
            Made("speed", "rpm", point => 1450 - 3 * point),
            Made("motor_input_power", "W", point => 2000 + 150 * point),
            Made("inlet_pressure", "Pa", point => -700 + 200 * point),
            Made("outlet_pressure", "Pa", point => 300 - 60 * point),
            .. Enumerable.Range(1, Positions)
            .Select(place => Made($"meter_dp_{place}", "Pa", point => (30 + 9 * (place % 3)) * (1 + point))),
        ];
        _columns.Add(_columns[3] with { Channel = "meter_pressure" });
    }

    private enum Layout
    {
        Labels,
        FileAPoint,
        TableAPoint,
        TimeWindows,
        Plateaus,
        TraverseByRows,
        RepeatsAcross,
    }

    /// <summary>False where a habit rightly changes the errors: an absolute pressure, or one column for two channels.</summary>
    public bool KeepsUncertainty { get; private set; } = true;

    public WrittenTest Tidy()
    {
        var rows = from point in Enumerable.Range(0, Points)
                   from repeat in Enumerable.Range(0, Repeats)
                   select Cells(
            $"{point + 1}", point, repeat);
        string[] header = ["point", .. _columns.Select(column => $"{column.Channel} [{column.Unit}]")];
        return new WrittenTest(
            Campaign("", ""), [("readings.csv", string.Concat(rows.Prepend(header).Select(row => string.Join(',', row) + "\n")))]);
    }

    public WrittenTest WithHabits()
    {
        var layout = (Layout)_random.Next(7);
        ChangeSignals(layout);
        var tables = layout switch
        {
            Layout.FileAPoint or Layout.TableAPoint => [.. Enumerable.Range(0, Points).Select(point => Rows([point], null))],
            Layout.TimeWindows or Layout.Plateaus => [LogRows(layout)],
            Layout.TraverseByRows => [ByPosition()],
            Layout.RepeatsAcross => [Across()],
            _ => (List<List<string[]>>)[Rows([0, 1, 2], point => $"{point + 1}")],
        };
        var lead = layout switch
        {
            Layout.FileAPoint or Layout.TableAPoint => [],
            Layout.TimeWindows or Layout.Plateaus => ["time"],
            Layout.TraverseByRows => ["point", "position"],
            _ => (string[])["point"],
        };
        return Write(layout, lead, tables);
    }

    private static string Campaign(string columns, string rest) => $$"""
        rig:
          method: iso5801
          inlet: {type: duct, diameter: 400 mm}
          outlet: {type: duct, diameter: 400 mm}
          flowmeter: {type: pitot, side: outlet}
          columns: { {{columns}} }
        fan: {inlet: {diameter: 400 mm}, outlet: {diameter: 400 mm} }
        constants: {barometer: 1000 hPa, ambient_temperature: 20 degC}
        type_a: independent
        {{rest}}
        """;

    private bool Maybe() => _random.Next(2) == 0;

    private Column Made(string channel, string unit, Func<int, double> level) => new(channel, unit, [.. Enumerable.Range(0, Points)
        .Select(point =>
            Enumerable.Range(0, Repeats).Select(_ => Math.Round(level(point) * (1 + 0.002 * _random.NextDouble()), 2)).ToArray())]);

    private string[] Cells(string? lead, int point, int repeat) =>
        [.. lead is null ? (string[])[] : [lead],
            .. _columns.Select(column => $"{Math.Round(column.Values[point][repeat], 10):0.0#########}")];

    private void ChangeSignals(Layout layout)
    {
        if (layout == Layout.TraverseByRows)
        {
            // Each row of a traverse would be one more reading of the speed and the power.
            KeepsUncertainty = false;
        }

        if (Maybe())
        {
            _columns.RemoveAt(_columns.Count - 1);
            _columns[3] = _columns[3] with { Channel = "[outlet_pressure, meter_pressure]" };
            KeepsUncertainty = false;
        }

        if (Maybe())
        {
            _columns[3] = _columns[3].As("kPa abs", value => 100 + value / 1000, "");
            KeepsUncertainty = false;
        }
        else if (Maybe())
        {
            _columns[3] = _columns[3].As("mA", value => 4 + value / 50, "scale: [[4 mA, 0 Pa], [20 mA, 800 Pa]]");
        }

        _columns[2] = Maybe() ? _columns[2].As("Pa", value => -value, "factor: -1")
            : _columns[2].As("mm", value => 10 - value / 4, "zero: 10, factor: -4 Pa");
        _columns[0] = Maybe() ? _columns[0] : _columns[0].As("VDC", value => value / 200, "scale: [[0 V, 0 rpm], [10 V, 2000 rpm]]");
        if (layout != Layout.RepeatsAcross && Maybe())
        {
            _columns.Add(_columns[1].As("W", value => 0.25 * value, "") with { Channel = "motor_input_power_2" });
            _columns[1] = _columns[1].As("kW", value => 0.00075 * value, "") with { Channel = "motor_input_power_1" };
            _combine.Add("motor_input_power: sum");
        }

        _random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_columns));
    }

    private List<string[]> Rows(int[] points, Func<int, string>? label)
    {
        var rows = points.SelectMany(point => Enumerable.Range(0, Repeats).Select(repeat => Cells(label?.Invoke(point), point, repeat)))
            .ToList();
        if (Maybe())
        {
            var at = _random.Next(rows.Count);
            string[] dropout = [.. rows[at]];
            dropout[^1] = Maybe() ? "NAN" : "9.9e37";
            rows.Insert(at, dropout);
            _options.Add("bad_cells: skip");
        }

        return rows;
    }

    /// <summary>A window of a minute holds the seven readings of a point, and the damper moves between the points.</summary>
    private List<string[]> LogRows(Layout layout)
    {
        var start = new DateTime(2026, 3, 4, 23, 58, 0);
        var format = _random.Next(3);
        var rows = new List<string[]>();
        for (var point = 0; point < Points; point++)
        {
            rows.AddRange(Enumerable.Range(0, Repeats).Select(repeat => Cells(Time(80 * point + 10 * repeat), point, repeat)));
            rows.Add(Cells(Time(80 * point + 70), (point + 2) % Points, 0));
        }

        var windows = Enumerable.Range(0, Points)
            .Select(point => $"{{point: P{point}, from: {Time(80 * point)}, to: {Time(80 * point + 60)}}}");
        _options.Add(layout == Layout.Plateaus ? "points: steady" : $"points: [{string.Join(", ", windows)}]");
        return rows;

        string Time(int seconds) =>
            format == 0 ? $"{seconds}" : start.AddSeconds(seconds).ToString(format == 1 ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss");
    }

    private List<string[]> ByPosition()
    {
        var traverse = _columns.FindAll(column => column.Channel.StartsWith("meter_dp")).OrderBy(column => column.Channel).ToList();
        _columns.RemoveAll(traverse.Contains);
        _columns.Add(traverse[0] with { Channel = "meter_dp" });
        var isNamed = Maybe();
        return
        [
            .. from point in Enumerable.Range(0, Points)
               from place in Enumerable.Range(0, Positions)
               from repeat in Enumerable.Range(0, Repeats)
               select (string[])
                   [$"{point + 1}", isNamed ? $"A{place}" : $"{place + 1}", .. Cells(null, point, repeat)[..^1],
                       $"{traverse[place].Values[point][repeat]:0.00}"],
        ];
    }

    /// <summary>The repeats of the inlet's pressure stand side by side in one row; the other channels have their mean there.</summary>
    private List<string[]> Across()
    {
        var inlet = _columns.Single(column => column.Channel == "inlet_pressure");
        var traverse = _columns.FindAll(column => column.Channel.StartsWith("meter_dp"));
        _columns.Remove(inlet);
        for (var i = 0; i < _columns.Count; i++)
        {
            var column = _columns[i];
            _columns[i] =
                column with
                {
                    Values = [.. column.Values.Select(
                    (values, point) => new[] { traverse.Contains(column) ? MeanDp(point) : values.Average() })]
                };
        }

        _columns.AddRange(Enumerable.Range(0, Repeats).Select(repeat =>
            inlet with
            {
                Channel = $"inlet_pressure_{repeat + 1}",
                Values = [.. inlet.Values.Select(values => new[] { values[repeat] })]
            }));
        _combine.Add("inlet_pressure: repeats");
        KeepsUncertainty = false;
        return [.. Enumerable.Range(0, Points).Select(point => Cells($"{point + 1}", point, 0))];

        double MeanDp(int point) =>
            Enumerable.Range(0, Repeats)
                .Average(repeat => Math.Pow(traverse.Average(column => Math.Sqrt(column.Values[point][repeat])), 2));
    }

    private WrittenTest Write(Layout layout, string[] lead, List<List<string[]>> tables)
    {
        var style = _random.Next(layout == Layout.TableAPoint ? 3 : 4);
        var hasHeader = style != 3;
        var byNumber = !hasHeader || _random.Next(4) == 0;
        var names = _columns.Select((_, i) => $"Ch{(char)('A' + i)}").ToList();
        var entries = _columns.Select(
            (column, i) => $"{(byNumber ? $"{lead.Length + i + 1}" : names[i])}: {column.Target(withUnit: !hasHeader)}")
            .Concat(hasHeader ? [] : lead.Select((name, i) => $"{i + 1}: {name}"));
        var separator = _random.GetItems([",", ";", "\t", "  "], 1)[0];
        List<string[]> head = style switch
        {
            0 => [[.. lead, .. names.Zip(_columns, (name, column) => $"{name} ({column.Unit})")]],
            1 when separator != "  " =>
                [[.. lead, .. names], [.. lead.Select(_ => ""), .. _columns.Select(column => column.Unit)],
                    [.. lead.Select(_ => ""), .. names.Select(_ => "Avg")]],
            3 => [],
            _ => [[.. lead, .. names.Zip(_columns, (name, column) => $"{name} [{column.Unit}]")]],
        };
        _options.AddRange(hasHeader ? [] : ["header: none"]);
        _options.AddRange(layout == Layout.TableAPoint ? ["tables: points"] : []);
        var comment = Maybe() ? "# made up on bench 2\n" : "";
        var mark = separator != "," && Maybe() ? ',' : '.';
        _options.Add($"decimal: {(mark == ',' ? "comma" : "point")}");
        var isHtml = hasHeader && layout != Layout.TableAPoint && _random.Next(5) == 0;
        var texts = tables.ConvertAll(rows => isHtml
            ? $"<html><table>{string.Concat(head.Concat(rows).Select(row => $"<tr><td>{string.Join("<td>", row).Replace('.', mark)}"))}</table>"
            : string.Concat(
                head.Concat(rows)
                .Select((row, i) => (i == head.Count + 1 ? comment : "") + string.Join(separator, row).Replace('.', mark) + "\n")));
        List<(string, string)> files = layout == Layout.FileAPoint
            ? [("p10.dat", texts[2]), ("p1.dat", texts[0]), ("p2.dat", texts[1])]
            : [("readings.dat",
                layout == Layout.TableAPoint
                ? string.Concat(texts.Select((text, i) => $"Damper {i}\n{text}\n"))
                : (isHtml ? "" : comment) + texts[0])];
        var file = layout == Layout.FileAPoint ? "p*.dat" : "readings.dat";
        return new WrittenTest(
            Campaign(string.Join(", ", entries),
                $"readings: {{file: {file}, {string.Join(", ", _options.Distinct())}}}\ncombine: {{{string.Join(", ", _combine)}}}"),
            files);
    }

    private sealed record Column(string Channel, string Unit, double[][] Values, string Keys = "")
    {
        public Column As(string unit, Func<double, double> change, string keys) =>
            new(Channel, unit, [.. Values.Select(repeats => repeats.Select(change).ToArray())], keys);

        public string Target(bool withUnit)
        {
            var needsUnit = withUnit && !Keys.Contains("scale") && !Keys.Contains("Pa");
            var channels = Channel.Trim('[', ']').Split(", ").Select(channel => needsUnit ? $"\"{channel} [{Unit}]\"" : channel);
            return $"{{channel: [{string.Join(", ", channels)}], {Keys}}}";
        }
    }
}

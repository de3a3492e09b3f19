namespace FanGrid.Reports;

/// <summary>The set-up in the direction of the flow: each part with its size below, and above it what was read there.</summary>
internal static class RigSketch
{
    private const double LineHeight = 13.5;
    private const double Bore = 17;
    private const double Tall = 42;
    private const double WidestPart = 170;
    private const string Air = "#eef3f9";

    public static Markup Draw(IReadOnlyList<Station> stations, IReadOnlySet<string> channelsRead, Language words)
    {
        var stages = Stages(stations);
        var room = Math.Min(WidestPart, (double)Svg.FullWidth / Math.Max(1, stages.Count));
        var left = (Svg.FullWidth - room * stages.Count) / 2;
        var parts = stages.ConvertAll(stage => (
            Stage: stage,
            Above: stage.SelectMany(station => station.Channels).Where(channel => channelsRead.Contains(channel.Name))
                .SelectMany(channel => Lines(words.Name(channel.Name), room)).ToList(),
            Name: Lines(string.Join(", ", stage.Select(station => NameOf(station, words))), room).ToList(),
            Size: stage.SelectMany(station => station.Size.Split(", ")).Distinct()
                .SelectMany(size => Lines(size, room)).Take(12).ToList()));
        var axis = LineHeight * parts.Select(part => part.Above.Count).DefaultIfEmpty().Max() + Tall + 18;
        var height = axis + Tall + 12 + LineHeight * parts.Select(part => part.Name.Count + part.Size.Count).DefaultIfEmpty().Max();
        return Svg.Drawing(words.Say("charts.sketch_set_up"), Svg.FullWidth, height, Html($"{parts.Select((part, i) => Html($"""
            <g transform="translate({left + room * (i + 0.5)} {axis})">
            <g fill="{Air}" stroke="{Svg.Ink}" stroke-width="1.3" stroke-linejoin="round">
            {(part.Stage is [var only] ? Shape(only, room / 2) : Parallel(part.Stage.Count, room / 2))}</g>
            {(part.Above.Count > 0 ? Tapping(part.Stage.Count > 1 ? StationKind.Chamber : part.Stage[0].Kind) : default)}
            {part.Above.Select((line, row) => Svg.Text(0, -Tall - 18 - LineHeight * (part.Above.Count - 1 - row), line, "middle", Svg.Blue))}
            {part.Name.Select((line, row) => Svg.Text(0, Tall + 18 + LineHeight * row, line, "middle", isBold: true))}
            {part.Size.Select((line, row) => Svg.Text(0, Tall + 18 + LineHeight * (part.Name.Count + row), line, "middle", Svg.Soft))}
            </g>
            """))}"));
    }

    /// <summary>Meters that follow each other in the list share the flow: no rig measures it twice in a row.</summary>
    private static List<List<Station>> Stages(IReadOnlyList<Station> stations)
    {
        var stages = new List<List<Station>>();
        foreach (var station in stations)
        {
            if (station.Kind != StationKind.Meter || stages is not [.., [{ Kind: StationKind.Meter }, ..]])
            {
                stages.Add([]);
            }

            stages[^1].Add(station);
        }

        return stages;
    }

    private static Markup Parallel(int meters, double half)
    {
        var branches = Math.Min(meters, 4);
        var inner = half - 22;
        var pitch = (2 * Tall + 8) / branches;
        var middles = Enumerable.Range(0, branches).Select(branch => -Tall - 4 + pitch * (branch + 0.5)).ToList();
        var wall = pitch / 2 - 4;
        var throat = pitch / 7;
        return Html($"""
            <path d="M{-half} {-Bore}h6V{-Tall}H{half - 6}V{-Bore}h6V{Bore}h-6V{Tall}H{6 - half}V{Bore}h-6z" stroke="none"/>
            <path d="M{-half} {-Bore}h6V{-Tall}H{half - 6}V{-Bore}h6M{half} {Bore}h-6V{Tall}H{6 - half}V{Bore}h-6" fill="none"/>
            {middles.Skip(1).Select(middle =>
                Html($"""<rect x="{-inner}" y="{middle - wall - 8}" width="{2 * inner}" height="8" fill="#fff"/>"""))}
            {middles.Select(middle => Html($"""
                <path d="M-12 {middle - wall}Q-10 {middle - throat} 2 {middle - throat}h10
                 M-12 {middle + wall}Q-10 {middle + throat} 2 {middle + throat}h10" fill="none" stroke-width="2"/>
                """))}
            """);
    }

    private static string NameOf(Station station, Language words) =>
        station.Type is ""
            ? words.Name(station.Kind == StationKind.TestDuct ? "test_duct" : station.Kind.Keyword())
            : words.Name(station.Type);

    private static IEnumerable<string> Lines(string text, double room)
    {
        var line = "";
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line is not "" && Svg.WidthOf($"{line} {word}") > room - 6)
            {
                yield return Svg.Fit(line, room);
                line = "";
            }

            line = line is "" ? word : $"{line} {word}";
        }

        if (line is not "")
        {
            yield return Svg.Fit(line, room);
        }
    }

    private static Markup Tapping(StationKind kind)
    {
        var wall = kind switch
        {
            StationKind.Chamber or StationKind.Tank => Tall,
            StationKind.Fan or StationKind.Compressor => 31,
            _ => Bore,
        };
        return Html($"""{Svg.Stroke(Html($"M0 {-Tall - 14}V{-wall}"), Svg.Blue)}<circle cy="{-wall}" r="2.6" fill="{Svg.Blue}"/>""");
    }

    /// <summary>Drawn about its own centre, reaching <paramref name="half"/> to either side.</summary>
    private static Markup Shape(Station station, double half) => station.Kind switch
    {
        StationKind.Room => Html($"{Arrow(-11)}{Arrow(0)}{Arrow(11)}"),
        StationKind.Chamber => Html($"""
            <path d="M{-half} {-Bore}V{-Tall}H{half}V{-Bore}M{half} {Bore}V{Tall}H{-half}V{Bore}" fill="none"/>
            <path d="M{-half} {1 - Tall}H{half}V{Tall - 1}H{-half}z" stroke="none"/>
            <path d="M{-0.45 * half} {-Tall}V{Tall}m7 0V{-Tall}m7 0V{Tall}" stroke-width=".9" stroke-dasharray="3 3"/>
            """),
        StationKind.Straightener =>
            Html($"""{Pipe(half)}<path d="M-16 {-Bore}V{Bore}M16 {-Bore}V{Bore}M-16-8.5h32M-16 0h32M-16 8.5h32" stroke-width=".9"/>"""),
        StationKind.Elbow =>
            Html($"""{Pipe(half)}<path d="M-12 {-Bore}L-4 {Bore}M12 {-Bore}L4 {Bore}M0 {-Bore}V{Bore}" stroke-width=".9"/>"""),
        StationKind.Meter => Html($"""{Pipe(half)}<path d="{Meter(station.Type)}" fill="none" stroke-width="2"/>"""),
        StationKind.Fan => Html($"""
            {Pipe(half)}<circle r="31" fill="#fff"/>
            {Enumerable.Range(0, 6).Select(blade =>
                Html($"""<path d="M0 0Q14-6 7-25Q-4-19 0 0" transform="rotate({60 * blade})" fill="{Svg.Blue}" stroke="none"/>"""))}
            <circle r="4.5" fill="#fff"/>
            """),
        StationKind.Compressor => Html($"""{Pipe(half)}<circle r="31" fill="#fff"/><path d="M-17-26L29.5-9M-17 26L29.5 9"/>"""),
        StationKind.Tank => Html($"""{Pipe(half)}<rect x="{8 - half}" y="{-Tall}" width="{2 * half - 16}" height="{2 * Tall}" rx="24"/>"""),
        StationKind.TestDuct => Html($"""{Pipe(half)}<path d="M-7-23q6 11 0 23t0 23M3-23q6 11 0 23t0 23" fill="none"/>"""),
        _ => Html($"{Pipe(half)}{Arrow(0)}"),
    };

    private static string Meter(string type) => type switch
    {
        "pitot" => "M5-17V0h-17",
        "anemometer" => "M0-17V-9M-5-9l10 18M5-9l-10 18M-5-9h10M-5 9h10",
        "volume-meter" or "direct" => "M-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0M0 0l6-6",
        "nozzles" => "M-8-17q0 4 7 4h9M8-4h-9q-7 0-7 4t7 4h9M-8 17q0-4 7-4h9",
        _ when type.Contains("orifice") => "M0-17v10M0 17v-10",
        _ when type.Contains("venturi") => "M-24-17q2 10 14 10h10l26-10M-24 17q2-10 14-10h10l26 10",
        _ => "M-12-17q2 10 14 10h10M-12 17q2-10 14-10h10",
    };

    private static Markup Pipe(double half) => Html($"""
        <path d="M{-half} {-Bore}H{half}V{Bore}H{-half}z" stroke="none"/><path d="M{-half} {-Bore}H{half}M{-half} {Bore}H{half}"/>
        """);

    private static Markup Arrow(double y) =>
        Html($"""<path d="M-16 {y}h32m-6-3.5l6 3.5-6 3.5" fill="none" stroke="{Svg.Soft}" stroke-width="1"/>""");
}

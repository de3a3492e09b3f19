using System.Text;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The values of <c>readings.points</c>.</summary>
internal enum PointsBy
{
    /// <summary>The key is not given: labels where there are any, and else a point for each row or for each file.</summary>
    Default,
    Rows,
    One,
    Steady,
    Windows,
}

/// <summary>The values of <c>readings.tables</c>.</summary>
internal enum TablesAre
{
    /// <summary>The key is not given, and only the first table is read.</summary>
    One,
    Curves,
    Points,
}

/// <summary>One entry of a list under <c>readings.points</c>.</summary>
internal sealed record TimeWindow(string Point, Moment From, Moment To, Place Place);

/// <summary>The campaign's <c>readings</c>: the names of the files, and the settings for what the files leave open.</summary>
internal sealed record ReadingsOptions
{
    /// <summary>Names and patterns, from the campaign's folder.</summary>
    public IReadOnlyList<string> Files { get; private init; } = [];

    public string? Sheet { get; private init; }

    public Encoding? Encoding { get; private init; }

    public char? DecimalMark { get; private init; }

    public char? Separator { get; private init; }

    public bool HasHeader { get; private init; } = true;

    public PointsBy Points { get; private init; }

    public IReadOnlyList<TimeWindow> Windows { get; private init; } = [];

    /// <summary>The time from row to row in seconds, for a log whose own times are lacking or too coarse.</summary>
    public double? Interval { get; private init; }

    public TablesAre Tables { get; private init; }

    /// <summary>The channel and the unit of a block of numbers, or null.</summary>
    public TextSetting? Matrix { get; private init; }

    public bool SkipsBadCells { get; private init; }

    /// <summary>True for a list or a pattern, even if only one file answers to it.</summary>
    public bool NamesSeveral { get; private init; }

    public bool IsLog => Points is PointsBy.Steady or PointsBy.Windows;

    public static ReadingsOptions Bind(Setting? readings, SettingProblems problems)
    {
        if (readings is null or TextSetting { Text: "" })
        {
            return new ReadingsOptions();
        }

        // A bare name, list or pattern is short for {file: …}.
        var map = readings as MapSetting
            ?? new MapSetting(readings.Place, [new SettingEntry(new TextSetting(readings.Place, "file"), readings)]);
        const string Name = "readings";
        var section = new Section(map, readings.Place, Name, $"campaign.{Name}", new MapForm(ReadingsKeys.Readings), problems);
        var file = section["file"];
        string[] files = [.. file.Items().Select(item => item.Text()).OfType<string>()];
        var points = section["points"];
        var options = new ReadingsOptions
        {
            Files = files,
            NamesSeveral = file.Setting is ListSetting || Array.Exists(files, ReadingsPaths.IsPattern),
            Sheet = section["sheet"].Text(),
            Encoding = EncodingIn(section["encoding"]),
            DecimalMark = section["decimal"].Keyword() switch { null => null, "point" or "." => '.', _ => ',' },
            Separator = SeparatorIn(section["separator"]),
            HasHeader = section["header"].Keyword() is null,
            Points = WayIn(points),
            Windows = points.Setting is ListSetting or MapSetting ? WindowsIn(points) : [],
            Interval = section["interval"].Number(),
            Tables = section["tables"].Keyword() switch { null => TablesAre.One, "curves" => TablesAre.Curves, _ => TablesAre.Points },
            Matrix = section["matrix"].Text() is null ? null : (TextSetting)section["matrix"].Setting!,
            SkipsBadCells = section["bad_cells"].Keyword() == "skip",
        };
        var isOnePointATable = options.Matrix is not null || options.Tables == TablesAre.Points;
        if ((isOnePointATable && options.Points != PointsBy.Default) || (options.IsLog && options.Tables != TablesAre.One))
        {
            points.Fault(Phrase.Of("files.points_said_twice"));
        }

        if (options is { Interval: not null, IsLog: false })
        {
            section["interval"].Fault(Phrase.Of("files.interval_without_log"));
        }

        return options;
    }

    /// <summary>How to write one of these settings, for a message.</summary>
    public static string Setting(string key, string value) => $"readings: {{file: …, {key}: {value}}}";

    private static PointsBy WayIn(Field points) => points.Setting switch
    {
        null => PointsBy.Default,
        TextSetting => points.Keyword() switch { "one" => PointsBy.One, "steady" => PointsBy.Steady, _ => PointsBy.Rows },
        _ => PointsBy.Windows,
    };

    private static char? SeparatorIn(Field field) => field.Keyword() switch
    {
        null => null,
        "tab" => '\t',
        "space" => ' ',
        "comma" or "," => ',',
        _ => ';',
    };

    private static List<TimeWindow> WindowsIn(Field points)
    {
        var windows = new List<TimeWindow>();
        foreach (var (index, item) in points.Items().Index())
        {
            var section = item.Section();
            var label = section["point"].Text() ?? $"{index + 1}";
            if ((MomentIn(section["from"]), MomentIn(section["to"])) is ({ } from, { } to))
            {
                windows.Add(new TimeWindow(label, from, to, item.Place));
            }

            if (windows.Count(window => window.Point == label) > 1)
            {
                item.Fault(Phrase.Of("files.window_named_twice", label.Quoted()));
            }
        }

        if (points.Items().Length == 0)
        {
            points.Fault(Phrase.Of("files.no_windows"));
        }

        return windows;
    }

    private static Moment? MomentIn(Field field)
    {
        var text = field.Text();
        var moment = text is null ? null : new MomentReader(null).Read(Encoding.UTF8.GetBytes(text));
        if (text is not null && moment is null)
        {
            field.Fault(Phrase.Of("files.not_a_time", text));
        }

        return moment;
    }

    private static Encoding? EncodingIn(Field field)
    {
        var name = field.Text();
        var encoding = name is null ? null : EncodingDetector.Named(name);
        if (name is not null && encoding is null)
        {
            field.Fault(Phrase.Of("files.unknown_encoding", name));
        }

        return encoding;
    }
}

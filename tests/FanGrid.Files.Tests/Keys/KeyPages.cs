using System.Text;

namespace FanGrid.Files.Tests;

/// <summary>Writes the reference pages docs/keys.md and docs/channels.md from the standards' own descriptions.</summary>
internal sealed class KeyPages
{
    private const string Notice = "<!-- KeyTests writes this page from the source. Change the source, and not this page. -->";

    private readonly StringBuilder _page = new();
    private readonly Dictionary<object, string> _firstPaths = new(ReferenceEqualityComparer.Instance);

    public static string Keys()
    {
        var pages = new KeyPages();
        pages.Line($"""
            # Every key of a campaign and a rig

            {Notice}

            A dot in a key means "under": `fan.motor.phases` is written as `fan: {"{motor: {phases: 3}}"}`. A `*` stands for a name of
            your own. [Files](files.md) explains how values are written, and lists the [units](files.md#units).
            """);
        pages.Table("Every campaign", CommonKeys.Campaign);
        pages.Table("Every rig", CommonKeys.Rig);
        foreach (var standard in Standards.All)
        {
            pages.Table($"The campaign of `{standard.Name}`", standard.CampaignKeys);
            pages.Table($"The rig of `{standard.Name}`", standard.RigKeys);
        }

        return pages._page.ToString();
    }

    public static string Channels()
    {
        var pages = new KeyPages();
        pages.Line($"""
            # Other names of channels

            {Notice}

            A header may use any of these names, also side by side as in `转速 n`. A symbol counts only with a unit that fits, so
            `pa [hPa]` is the barometer and `Pa [kW]` is the shaft power. A finding lists how symbols were read.
            [Files](files.md#channels) says which channels each method has.
            """);
        pages.Names("Shared by the methods", ChannelNames.Shared);
        foreach (var standard in Standards.All)
        {
            pages.Names($"`{standard.Name}`", standard.OwnChannelNames);
        }

        return pages._page.ToString();
    }

    private static string Code(IEnumerable<string> words) => string.Join(", ", words.Select(word => $"`{word}`"));

    private static string Describe(ValueForm form) => form switch
    {
        TextForm => "text",
        FlagForm => "`true`, `false`",
        DateForm => "a date",
        ChoiceForm choice => Code(choice.Keywords),
        NumberForm number => Describe(number),
        PairsForm => "a table of pairs",
        ListForm list => $"{Describe(list.Item)} (one or a list)",
        MapForm => "keys",
        NamedForm named => $"names, each with {Describe(named.Value)}",
        EitherForm either => string.Join("; or ", either.Forms.Select(Describe)),
        _ => "anything",
    };

    private static string Describe(NumberForm number)
    {
        var kind = number switch
        {
            { Dimension: null } => "a value in the channel's unit",
            { IsWhole: true } => "a whole number",
            { Dimension: Dimension.Ratio } => "a number",
            { Dimension: { } dimension } => $"a value in {UnitTable.SiSymbol(dimension)} or the like",
        };
        return number.Bounds == Bounds.Any || number.Bounds.High == int.MaxValue ? kind : $"{kind}, {number.Bounds.Text}";
    }

    private static IEnumerable<(string Path, IReadOnlyList<SettingKey> Keys)> MapsIn(ValueForm form, string path) => form switch
    {
        MapForm map => [(path, map.Keys)],
        NamedForm named => MapsIn(named.Value, $"{path}.*"),
        ListForm list => MapsIn(list.Item, path),
        EitherForm either => either.Forms.SelectMany(option => MapsIn(option, path)),
        _ => [],
    };

    private void Line(string text) => _page.Append(text).Append('\n');

    private void Table(string title, IReadOnlyList<SettingKey> keys)
    {
        Line($"\n## {title}\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|");
        Rows("", keys);
    }

    private void Rows(string prefix, IReadOnlyList<SettingKey> keys)
    {
        foreach (var key in keys)
        {
            var fallback = key.Default is null ? "" : $"`{key.Default}`";
            var condition = key.When is { } when ? $" Only for `{when.Key}` {Code(when.Values)}." : "";
            var maps = MapsIn(key.Form, prefix + key.Name).ToList();
            var isRepeat = maps is [var only] && !_firstPaths.TryAdd(only.Keys, only.Path);
            var repeat = isRepeat ? $" Its keys are those of `{_firstPaths[maps[0].Keys]}` above." : "";
            Line($"| `{prefix}{key.Name}` | {Describe(key.Form)} | {(key.IsRequired ? "Required" : fallback)} | {key.Help}{condition}{repeat} |");
            foreach (var (path, inner) in isRepeat ? [] : maps)
            {
                Rows($"{path}.", inner);
            }
        }
    }

    private void Names(string title, IReadOnlyList<ChannelNames> channels)
    {
        Line($"\n## {title}\n\n| Channel | Other names | Symbols |\n|---|---|---|");
        foreach (var (channel, names, symbols) in channels)
        {
            Line($"| `{channel}` | {string.Join(", ", names.Split('|'))} | {string.Join(", ", symbols.Split('|'))} |");
        }
    }
}

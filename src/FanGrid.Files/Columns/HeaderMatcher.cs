using System.Globalization;

namespace FanGrid.Files;

/// <summary>Recognises a campaign's channels in headers, whatever their case, spacing and way of giving the unit.</summary>
internal sealed class HeaderMatcher
{
    private const int LongestHeader = 200;
    private const int LongestUnit = 16;

    private readonly MappedColumns _mapped = new();
    private readonly Standard _standard;
    private readonly bool _readsPositions;
    private readonly Dictionary<string, ColumnMatch> _ownNames = [];
    private ILookup<string, ColumnMatch>? _otherNames;

    public HeaderMatcher(Campaign campaign)
    {
        Channels = campaign.Channels;
        _standard = campaign.Standard;
        _readsPositions = campaign.Method.ReadsPositions;
        foreach (var name in (string[])[ColumnMatch.Point, ColumnMatch.Curve, ColumnMatch.Time])
        {
            _ownNames[name] = new ColumnMatch(name, null, MatchKind.OwnName);
        }

        foreach (var channel in Channels)
        {
            _ownNames[KeyOf(channel.Name)] = new ColumnMatch(channel.Name, channel, MatchKind.OwnName);
        }
    }

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>The entries of <c>columns</c>.</summary>
    public MappedColumns Mapped => _mapped;

    /// <summary>Built only when a header is not one of our own names.</summary>
    private ILookup<string, ColumnMatch> OtherNames => _otherNames ??= _ownNames.Values
        .SelectMany(own => Spellings(_standard.NamesOf(own.Name).Names, own with { Kind = MatchKind.UsualName })
            .Concat(Spellings(_standard.NamesOf(own.Name).Symbols, own with { Kind = MatchKind.Symbol })))
        .ToLookup(spelling => spelling.Key, spelling => spelling.Match);

    /// <summary>Splits off a unit in brackets at the end, as in <c>meter_dp [Pa]</c> or <c>差压（Pa）</c>.</summary>
    public static (string Name, string Unit) Split(string header)
    {
        var text = TypedText.Plain(header).Trim().TrimEnd(':');
        var depth = 0;
        for (var i = text.Length - 1; i > 0 && text[^1] is ']' or ')' or '}'; i--)
        {
            depth += text[i] is ']' or ')' or '}' ? 1 : text[i] is '[' or '(' or '{' ? -1 : 0;
            if (depth == 0)
            {
                return (text[..i].TrimEnd(' ', '/', ','), ColumnUnits.Bare(text[(i + 1)..^1]));
            }
        }

        return (text, "");
    }

    /// <summary>Each way to split a unit without brackets off the end of a header.</summary>
    public static IEnumerable<(string Name, string Unit)> TrailingUnits(string text)
    {
        // The longest unit first: "in H2O" is inches of water, and the 1 of "speed 1/min" is no position.
        for (var cut = Math.Max(1, text.Length - LongestUnit); cut < text.Length - 1; cut++)
        {
            if (text[cut] is '/' or ',' or ' ' or '_' or '\n' && ColumnUnits.Bare(text[(cut + 1)..]) is not ("" or "1") and var unit)
            {
                var name = text[..cut].TrimEnd(' ', ',', '/');
                yield return (name.EndsWith(" in", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name, unit);
            }
        }
    }

    /// <summary>Takes one entry of <c>columns</c>.</summary>
    public void Map(string header, ColumnMatch target) => _mapped.Add(header, target.Each(match => match with { Kind = MatchKind.Mapped }));

    /// <summary>The heading of each column. An entry of <c>columns</c> that is a number goes by the column's place.</summary>
    public Heading[] Headings(IReadOnlyList<string> texts, IReadOnlyList<string>? unitsBelow = null)
    {
        var byNumber = _mapped.GoesByNumber(texts);
        return [.. texts.Select((text, index) =>
        {
            var below = unitsBelow?[index] ?? "";
            var numbered = byNumber ? _mapped.ByNumber(index + 1, text, below) : null;
            return new Heading(index, text, numbered ?? Match(text, below), below) { IsByNumber = numbered is not null };
        })];
    }

    /// <summary>The channel or other target by our own name for it, with its position in a grid.</summary>
    public ColumnMatch? OwnName(string name) =>
        Named(KeyOf(name), key => _ownNames.TryGetValue(key, out var own) ? [own] : []).FirstOrDefault();

    /// <summary>What a column holds, or null. <paramref name="unitBelow"/> is its cell in a row of units.</summary>
    public ColumnMatch? Match(string header, string unitBelow = "")
    {
        var meanings = Meanings(header, unitBelow).Where(Counts).ToList();
        return meanings.Count == 1 ? meanings[0] : null;
    }

    /// <summary>Everything that the header could mean, whether or not its unit fits.</summary>
    public IEnumerable<ColumnMatch> Meanings(string header, string unitBelow = "")
    {
        if (header.Length is 0 or > LongestHeader)
        {
            return [];
        }

        if (_mapped.ByHeader(header, unitBelow) is { } mapped)
        {
            return [mapped];
        }

        var meanings = ByName(header, unitBelow);
        return meanings.Count > 0 || !ColumnUnits.SaysAbsolute(header)
            ? meanings
            : ByName(ColumnUnits.WithoutAbsolute(header), unitBelow)
                .Where(match => match is { Channel: { Dimension: Dimension.Pressure, IsDifferential: false }, Kind: not MatchKind.Symbol })
                .Select(match => match with { Kind = MatchKind.QualifiedName });
    }

    /// <summary>The channel that a header was probably meant to be.</summary>
    public string? NearMiss(string header) => Spelling.Nearest(Split(header).Name.TrimEnd("_0123456789".ToCharArray()), _ownNames.Values
        .Select(own => own.Name).Where(name => name.Length > 4 && name != ColumnMatch.Place));

    private static bool IsChinese(char character) => character is >= '\u4E00' and <= '\u9FFF';

    public static string KeyOf(string name) => TypedText.Key(name).Replace("#", "");

    private static IEnumerable<(string Key, ColumnMatch Match)> Spellings(string list, ColumnMatch match) =>
        list.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(spelling => (KeyOf(spelling), match));

    public static ColumnMatch WithUnits(ColumnMatch match, string first, string second) =>
        first is "" ? match.WithUnit(second) : match.WithUnit(first) with { OtherUnit = second };

    private static bool Fits(ColumnMatch match) => match.Channel is null || ColumnUnits.Find(match.Unit, match.Channel) is not null;

    /// <summary>"No." heads many a sheet, and is nitric oxide only with a unit. "Position" is as often a damper's as a probe's.</summary>
    private bool Counts(ColumnMatch match) => match switch
    {
        { Kind: MatchKind.Mapped } => true,
        { Name: ColumnMatch.Place } => _readsPositions,
        { Kind: MatchKind.Symbol } => Fits(match) && !(match.Channel?.IsGauge == true && ColumnUnits.IsAbsolute(match.Unit)),
        { Name: "no" } or { Channel.HasCommonName: true } => Fits(match),
        _ => true,
    };

    /// <summary>By the name alone, or by the name and a position. A symbol has no positions: <c>n1</c> is not a speed.</summary>
    private static List<ColumnMatch> Named(string key, Func<string, IEnumerable<ColumnMatch>> find)
    {
        var found = find(key).ToList();
        for (var digits = 1; found.Count == 0 && digits <= 4 && digits < key.Length && char.IsAsciiDigit(key[^digits]); digits++)
        {
            var position = int.Parse(key.AsSpan(^digits), CultureInfo.InvariantCulture);
            found.AddRange(find(key[..^digits])
                .Where(match => match.IsMeasured && match.Kind != MatchKind.Symbol && position > 0)
                .Select(match => match with { Position = position }));
        }

        return found;
    }

    private List<ColumnMatch> ByName(string header, string unitBelow)
    {
        var (name, unit) = Split(header);
        var meanings = Known(name).ConvertAll(match => WithUnits(match, unit, unitBelow));
        return meanings.Count > 0 || unit is not ""
            ? meanings
            : WithTrailingUnit(name).ConvertAll(match => match with { OtherUnit = unitBelow });
    }

    private IEnumerable<ColumnMatch> Find(string key) => _ownNames.TryGetValue(key, out var own) ? [own] : OtherNames[key];

    private List<ColumnMatch> Known(string name)
    {
        var key = KeyOf(name);
        var found = _ownNames.TryGetValue(key, out var own) ? [own] : Named(key, Find);

        // A name and its symbol, or one name in two languages: 大气压力 pa, 转速 Speed.
        for (var cut = 1; found.Count == 0 && cut < name.Length; cut++)
        {
            if (name[cut] is ' ' or '/' or ',' or '\n' || IsChinese(name[cut - 1]) != IsChinese(name[cut]))
            {
                found.AddRange(Find(KeyOf(name[..cut])).Where(first => first.Kind != MatchKind.Symbol
                    && Find(KeyOf(name[cut..].TrimStart(' ', '/', ','))).Any(second => second.Name == first.Name)));
            }
        }

        return found;
    }

    /// <summary>A unit without brackets: <c>speed/rpm</c>, <c>speed, rpm</c>, <c>speed in rpm</c>, <c>speed_rpm</c>.</summary>
    private List<ColumnMatch> WithTrailingUnit(string text)
    {
        foreach (var (name, unit) in TrailingUnits(text))
        {
            if (Known(name).Select(match => match.WithUnit(unit)).Where(match => match.IsMeasured && Fits(match)).ToList() is [_, ..] found)
            {
                return found;
            }
        }

        return [];
    }
}

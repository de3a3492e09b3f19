namespace FanGrid.Files;

/// <summary>The entries of <c>columns</c>, found by a header's text or by a column's number.</summary>
internal sealed class MappedColumns
{
    /// <summary>A column that goes by its number has this word in its name, so that the name still holds in another order.</summary>
    private const string NumberedWord = "column";

    private readonly Dictionary<string, (string Header, ColumnMatch Target)> _byKey = [];
    private readonly Dictionary<int, ColumnMatch> _byNumber = [];

    public bool HasNumbers => _byNumber.Count > 0;

    /// <summary>Each header as it was typed, with what it stands for.</summary>
    public IEnumerable<(string Header, ColumnMatch Target)> Entries => _byKey.Values;

    public static string NameOfNumber(int number) => $"{NumberedWord} {number}";

    public void Add(string header, ColumnMatch target)
    {
        _byKey[HeaderMatcher.KeyOf(header)] = (header, target);
        if (header.All(char.IsAsciiDigit) && int.TryParse(header, out var number) && number > 0)
        {
            _byNumber[number] = target;
        }
    }

    /// <summary>A logger may head its columns 101, 102 and so on. If any such entry is a header, they all are headers.</summary>
    public bool GoesByNumber(IEnumerable<string> headers) =>
        HasNumbers && !headers.Any(header => NumberIn(HeaderMatcher.Split(header).Name) is { } number && _byNumber.ContainsKey(number));

    public ColumnMatch? ByNumber(int number, string header, string unitBelow) =>
        _byNumber.TryGetValue(number, out var target) ? InFile(target, header, unitBelow) : null;

    public ColumnMatch? ByHeader(string header, string unitBelow)
    {
        if (_byKey.Count == 0)
        {
            return null;
        }

        var (name, unit) = HeaderMatcher.Split(header);
        var target = Find(header) ?? Find(name);
        if (target is not null || unit is not "")
        {
            return target is null ? null : InFile(target, header, unitBelow);
        }

        foreach (var (shorter, trailing) in HeaderMatcher.TrailingUnits(name))
        {
            if (Find(shorter) is { IsMeasured: true } named && ColumnUnits.IsUnit(trailing))
            {
                return InFile(named, $"{shorter} [{trailing}]", unitBelow);
            }
        }

        return null;
    }

    private static int? NumberIn(string name)
    {
        var key = HeaderMatcher.KeyOf(name);
        return int.TryParse(key.StartsWith(NumberedWord, StringComparison.Ordinal) ? key[NumberedWord.Length..] : key, out var number)
            ? number
            : null;
    }

    /// <summary>A unit or a scale under <c>columns</c> overrules the file's unit, which is kept so that the two can be compared.</summary>
    private static ColumnMatch InFile(ColumnMatch entry, string header, string unitBelow) => entry.Each(target =>
    {
        var own = UnitIn(header, target);
        return target.Unit is "" && target.Signal?.Unit is null
            ? HeaderMatcher.WithUnits(target, own, unitBelow)
            : target with { OverruledUnit = own is "" || (!ColumnUnits.IsUnit(own) && unitBelow is not "") ? unitBelow : own };
    });

    /// <summary>A last word counts as the unit only if it fits the channel or its signal: the A of "Duct A" is not amperes.</summary>
    private static string UnitIn(string header, ColumnMatch target)
    {
        var (name, unit) = HeaderMatcher.Split(header);
        if (target.Channel is { Dimension: Dimension.Pressure } && ColumnUnits.SaysAbsolute(header) && !ColumnUnits.IsUnit(unit))
        {
            (name, unit) = HeaderMatcher.Split(ColumnUnits.WithoutAbsolute(header));
        }

        return unit is not "" || target is not { IsMeasured: true, Channel: { } channel }
            ? unit
            : HeaderMatcher.TrailingUnits(name).Select(split => split.Unit).FirstOrDefault(Fits, "");

        bool Fits(string word) => ColumnUnits.Find(word, channel.For(word)) is not null
            || (target.Signal is { NumberUnit: not "" and var signal } && ColumnUnits.Convert(1, word, signal) is not null);
    }

    private ColumnMatch? Find(string header)
    {
        if (_byKey.TryGetValue(HeaderMatcher.KeyOf(header), out var entry))
        {
            return entry.Target;
        }

        return HasNumbers && NumberIn(header) is { } number ? _byNumber.GetValueOrDefault(number) : null;
    }
}

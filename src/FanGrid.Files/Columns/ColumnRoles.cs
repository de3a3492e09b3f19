using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Gives each channel its one column, and accounts for every column that is left.</summary>
internal sealed class ColumnRoles
{
    private const int MostUnusedNamed = 30;

    private readonly List<Heading> _used = [];
    private readonly string _file;
    private readonly HeaderMatcher _matcher;

    /// <exception cref="InputException">Two columns have an equal claim to one channel.</exception>
    public ColumnRoles(IReadOnlyList<Heading> headings, HeaderMatcher matcher, string file)
    {
        _file = file;
        _matcher = matcher;
        var problems = new List<InputProblem>();
        var all = headings.SelectMany(ForEachChannel).ToList();
        foreach (var claims in all.Where(heading => heading.Match is { Name: not ColumnMatch.Ignore })
            .GroupBy(heading => heading.Match!.Name))
        {
            var surest = claims.Min(heading => heading.Match!.Kind);
            var chosen = claims.Where(heading => heading.Match!.Kind == surest || heading.Match.Position > 0).ToList();
            if (claims.Key == ColumnMatch.Time)
            {
                _used.Add(claims.FirstOrDefault(IsDate) ?? chosen[0]);
                Clock = chosen.Find(heading => !IsDate(heading)) ?? claims.FirstOrDefault(heading => !IsDate(heading)) ?? chosen[0];
            }
            else if (Clash(chosen) is not var (first, second))
            {
                _used.AddRange(chosen);
            }
            else if (first.Match!.Channel?.Combination is not null && chosen.TrueForAll(heading => heading.Match!.Position == 0))
            {
                // 'combine' has said what several columns of this channel are, so they need no numbers of their own.
                all.RemoveAll(chosen.Contains);
                _used.AddRange(chosen.Select((heading, i) => heading with { Match = heading.Match! with { Position = i + 1 } }));
            }
            else if (first.Match is not { Channel.HasCommonName: true, Kind: not MatchKind.Mapped })
            {
                problems.Add(new InputProblem(file, Phrase.Of("columns.two_for_one_channel", first, second, claims.Key, second.Text)));
            }
        }

        if (_used.Count > Limits.Columns)
        {
            problems.Add(new InputProblem(file, Phrase.Of("columns.too_many_used", Limits.Columns)));
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        Measured = [.. _used.Where(heading => heading.Match!.IsMeasured)];
        Texts = [.. _used.Where(heading => heading.Match!.Channel is { IsText: true })];
        Unused = [.. all.Where(heading => heading.Match?.Name is not (ColumnMatch.Ignore or ColumnMatch.Time)).Except(_used)];
        Place = _used.Find(heading => heading.Match!.Name == ColumnMatch.Place);
        Point = IndexOf(ColumnMatch.Point);
        Curve = IndexOf(ColumnMatch.Curve);
        Time = IndexOf(ColumnMatch.Time);
    }

    /// <summary>Every column that is read, once for each channel that it gives.</summary>
    public IReadOnlyList<Heading> Used => _used;

    public Heading[] Measured { get; }

    public Heading[] Texts { get; }

    public Heading[] Unused { get; }

    /// <summary>The column of the point's label, or null.</summary>
    public int? Point { get; }

    public int? Curve { get; }

    /// <summary>The column that dates a point, or null.</summary>
    public int? Time { get; }

    /// <summary>
    /// The column with the time of day or the elapsed time, or null. It differs from <see cref="Time"/> beside a date column.
    /// </summary>
    public Heading? Clock { get; }

    /// <summary>The column that says which place of a traverse a row is, or null.</summary>
    public Heading? Place { get; }

    /// <summary>The rightmost column that is read.</summary>
    public Heading? Last => _used.MaxBy(heading => heading.Index);

    /// <summary>Tells of each unused column once, and of each that was known only by a symbol.</summary>
    public IEnumerable<Finding> Findings()
    {
        var named = Unused.Where(heading => heading.Text is not "").ToList();
        foreach (var heading in named.Take(MostUnusedNamed))
        {
            var doubt = Doubt(heading);
            yield return FileFindings.Unused(
                _file, Phrase.Of("columns.unused", heading, doubt), doubt.Equals(Phrase.Empty) ? Severity.Info : Severity.Warning);
        }

        if (named.Count > MostUnusedNamed)
        {
            yield return FileFindings.Unused(_file, Phrase.Of("columns.more_unused", named.Count - MostUnusedNamed), Severity.Info);
        }

        if (_used.FindAll(heading => heading.Match!.Kind == MatchKind.Symbol) is [_, ..] bySymbol)
        {
            var meanings = string.Join(", ", bySymbol.Select(heading => Phrase.Of("columns.symbol_as", heading, heading.Match!.Name)));
            yield return FileFindings.Note(
                _file, Phrase.Of("columns.symbols", meanings));
        }
    }

    private static IEnumerable<Heading> ForEachChannel(Heading heading) =>
        heading.Match is { Also: [_, ..] } match ? match.Also.Prepend(match).Select(own => heading with { Match = own }) : [heading];

    private static bool IsDate(Heading heading) => TypedText.Key(heading.Text) is "date" or "日期";

    private static (Heading, Heading)? Clash(List<Heading> chosen)
    {
        var byPosition = chosen.OrderBy(heading => heading.Match!.Position).ToList();
        for (var i = 1; i < byPosition.Count; i++)
        {
            if (byPosition[i - 1].Match!.Position is var position && (position == 0 || position == byPosition[i].Match!.Position))
            {
                return (byPosition[i - 1], byPosition[i]);
            }
        }

        return null;
    }

    private int? IndexOf(string name) => _used.Find(heading => heading.Match!.Name == name)?.Index;

    private Phrase Doubt(Heading heading)
    {
        if (heading.Match is { } outranked)
        {
            return IndexOf(outranked.Name) is null
                ? Phrase.Of("columns.several_could_give", outranked.Name)
                : Phrase.Of("columns.another_gives", outranked.Name);
        }

        var meant = _matcher.Meanings(heading.Text, heading.UnitBelow).Where(match => match.Name is not ("no" or ColumnMatch.Place))
            .Select(match => match.Name)
            .Append(_matcher.NearMiss(heading.Text)).OfType<string>().Distinct().Where(name => IndexOf(name) is null || IsGrid(name))
            .ToList();
        return meant.Count == 0
            ? Phrase.Empty
            : Phrase.Of("columns.did_you_mean", Phrase.List(meant.Select(name => name.Quoted()), "text.or"));
    }

    private bool IsGrid(string name) => _used.Exists(heading => heading.Match!.Name == name && heading.Match.Position > 0);
}

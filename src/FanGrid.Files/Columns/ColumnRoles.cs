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
        (_file, _matcher) = (file, matcher);
        var problems = new List<string>();
        foreach (var claims in headings.Where(heading => heading.Match is { Name: not ColumnMatch.Ignore })
            .GroupBy(heading => heading.Match!.Name))
        {
            var surest = claims.Min(heading => heading.Match!.Kind);
            var chosen = claims.Where(heading => heading.Match!.Kind == surest || heading.Match.Position > 0).ToList();
            if (claims.Key == ColumnMatch.Time)
            {
                _used.Add(claims.FirstOrDefault(heading => TypedText.Key(heading.Text) is "date" or "日期") ?? chosen[0]);
                continue;
            }

            if (Clash(chosen) is var (first, second))
            {
                problems.Add($"{file}: The columns {first} and {second} both give {claims.Key}. Rename one, number them as "
                    + $"{claims.Key}_1 and {claims.Key}_2 if they are a grid, or leave one out with columns: {{{second.Text}: ignore}}.");
            }

            _used.AddRange(chosen);
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        Measured = [.. _used.Where(heading => heading.Match!.IsMeasured)];
        Texts = [.. _used.Where(heading => heading.Match!.Channel is { IsText: true })];
        Unused = [.. headings.Where(heading => heading.Match?.Name is not (ColumnMatch.Ignore or ColumnMatch.Time)).Except(_used)];
        (Point, Curve, Time) = (IndexOf(ColumnMatch.Point), IndexOf(ColumnMatch.Curve), IndexOf(ColumnMatch.Time));
    }

    public Heading[] Measured { get; }

    public Heading[] Texts { get; }

    public Heading[] Unused { get; }

    /// <summary>The column of the point's label, or null.</summary>
    public int? Point { get; }

    public int? Curve { get; }

    public int? Time { get; }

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
                $"{_file}: The column {heading} is not used.{doubt}", doubt is "" ? Severity.Info : Severity.Warning);
        }

        if (named.Count > MostUnusedNamed)
        {
            yield return FileFindings.Unused($"{_file}: {named.Count - MostUnusedNamed} more columns are not used.", Severity.Info);
        }

        if (_used.FindAll(heading => heading.Match!.Kind == MatchKind.Symbol) is [_, ..] bySymbol)
        {
            var meanings = string.Join(", ", bySymbol.Select(heading => $"{heading} as {heading.Match!.Name}"));
            yield return FileFindings.Note(
                $"{_file}: Symbols were read as the standards use them: {meanings}. If one means something else, say so under 'columns'.");
        }
    }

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

    private string Doubt(Heading heading)
    {
        if (heading.Match is { } outranked)
        {
            return $" Another column gives {outranked.Name}.";
        }

        var meant = _matcher.Meanings(heading.Text, heading.UnitBelow).Where(match => match.Name != "no").Select(match => match.Name)
            .Append(_matcher.NearMiss(heading.Text)).OfType<string>().Distinct().Where(name => IndexOf(name) is null || IsGrid(name))
            .ToList();
        return meant.Count == 0
            ? ""
            : $" Did you mean {string.Join(" or ", meant.Select(name => name.Quoted()))}? "
                + "Then rename it, or map it under 'columns', with its unit.";
    }

    private bool IsGrid(string name) => _used.Exists(heading => heading.Match!.Name == name && heading.Match.Position > 0);
}

namespace FanGrid.Files;

/// <summary>A channel that was read once for the whole test: its SI value and the unit it was given in, or its text.</summary>
internal sealed record Constant(Channel Channel, double Value, string Unit, string Text);

/// <summary>What a campaign says about its readings: <c>readings</c>, <c>columns</c> and <c>constants</c>, checked.</summary>
internal sealed record ReadingsRules(ReadingsOptions Options, HeaderMatcher Matcher, IReadOnlyList<Constant> Constants)
{
    /// <exception cref="InputException">With every problem of the three keys.</exception>
    public static ReadingsRules Of(Campaign campaign)
    {
        var problems = new SettingProblems();
        var rules = Bind(campaign, problems);
        problems.ThrowIfAny();
        return rules;
    }

    public static ReadingsRules Bind(Campaign campaign, SettingProblems problems)
    {
        var matcher = new HeaderMatcher(campaign.Channels);

        // The campaign's entries come before the rig's, and win.
        foreach (var entry in campaign.Columns.Reverse())
        {
            if (entry.Text() is not null && TargetOf((TextSetting)entry.Setting!, matcher, problems) is { } match)
            {
                matcher.Map(entry.Key, match);
            }
        }

        var constants = campaign.Constants.Select(entry => ConstantOf(entry.Key, entry.Value, matcher, problems)).OfType<Constant>()
            .ToList();
        return new ReadingsRules(ReadingsOptions.Bind(campaign.Source.Find("readings"), problems), matcher, constants);
    }

    private static ColumnMatch? TargetOf(TextSetting target, HeaderMatcher matcher, SettingProblems problems)
    {
        var (name, unit) = HeaderMatcher.Split(target.Text);
        var match = Spelling.SameKeyword(name, ColumnMatch.Ignore)
            ? new ColumnMatch(ColumnMatch.Ignore, null, MatchKind.Mapped)
            : matcher.OwnName(name);
        if (match is null)
        {
            string[] known = [.. matcher.Channels.Select(channel => channel.Name), ColumnMatch.Point, ColumnMatch.Curve, ColumnMatch.Time,
                ColumnMatch.Ignore];
            problems.Add(target.Place, $"'columns': {name.Quoted()} is not a channel of this rig. {Spelling.Advise(name, known)}");
        }
        else if (unit is not "" && match is { IsMeasured: true, Channel: { } channel } && ColumnUnits.Find(unit, channel) is null)
        {
            problems.Add(target.Place,
                $"'columns': {unit.Quoted()} is not a unit of {channel}. Use one of: {UnitTable.Choices(channel.Dimension)}.");
        }

        return match is null ? null : match with { Unit = unit };
    }

    private static Constant? ConstantOf(TextSetting name, TextSetting value, HeaderMatcher matcher, SettingProblems problems)
    {
        if (matcher.Meanings(name.Text).ToList() is not [{ Channel: { } channel, Position: 0, Unit: "", Kind: not MatchKind.Symbol }])
        {
            var known = matcher.Channels.Select(candidate => candidate.Name).ToList();
            problems.Add(
                name.Place, $"'constants': {name.Text.Quoted()} is not a channel of this rig. {Spelling.Advise(name.Text, known)}");
            return null;
        }

        if (channel.IsText)
        {
            return new Constant(channel, double.NaN, "", TypedText.Plain(value.Text).Trim());
        }

        if (QuantityText.TryParse(value.Text, channel.Dimension, out var number, out var unit, out var problem)
            && channel.Bounds.Contains(unit.ToSi(number)))
        {
            return new Constant(channel, unit.ToSi(number), unit.Symbol, value.Text);
        }

        problems.Add(value.Place, $"'{name.Text}': {problem ?? $"'{value.Text}' must be {channel.Bounds.Text}"}.");
        return null;
    }
}

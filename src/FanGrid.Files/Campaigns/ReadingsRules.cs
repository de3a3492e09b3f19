using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A channel that was read once for the whole test: its SI value and the unit it was given in, or its text.</summary>
internal sealed record Constant(Channel Channel, double Value, string Unit, string Text, bool IsAbsolute = false);

/// <summary>What a campaign says about its readings: <c>readings</c>, <c>columns</c> and <c>constants</c>, checked.</summary>
internal sealed record ReadingsRules(Campaign Campaign, ReadingsOptions Options, HeaderMatcher Matcher, IReadOnlyList<Constant> Constants)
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
        var matcher = new HeaderMatcher(campaign);

        // The campaign's entries come before the rig's, and win.
        foreach (var entry in campaign.Columns.Reverse())
        {
            if (ColumnEntry.Read(entry, matcher) is { } match)
            {
                matcher.Map(entry.Key, match);
            }
        }

        var constants = campaign.Constants.Select(entry => ConstantOf(entry.Key, entry.Value, matcher, problems)).OfType<Constant>()
            .ToList();
        var options = ReadingsOptions.Bind(campaign.Source.Find("readings"), problems);
        if (options.Matrix is { } matrix
            && (HeaderMatcher.Split(matrix.Text) is var (name, unit) && matcher.OwnName(name)?.Channel is var channel)
            && (channel is null or { IsText: true } || ColumnUnits.Find(unit, channel) is null))
        {
            problems.Add(matrix.Place, Phrase.Of("files.matrix_channel", matrix.Text.Quoted()));
        }

        return new ReadingsRules(campaign, options, matcher, constants);
    }

    private static Constant? ConstantOf(TextSetting name, TextSetting value, HeaderMatcher matcher, SettingProblems problems)
    {
        List<ColumnMatch> meanings = matcher.OwnName(name.Text) is { } own ? [own] : [.. matcher.Meanings(name.Text)];
        if (meanings is not [{ Channel: { } channel, Position: 0, Unit: "", Kind: not MatchKind.Symbol }])
        {
            var known = matcher.Channels.Select(candidate => candidate.Name).ToList();
            problems.Add(
                name.Place, Phrase.Of("files.unknown_constant", name.Text.Quoted(), Spelling.Advise(name.Text, known)));
            return null;
        }

        if (channel.IsText)
        {
            return new Constant(channel, double.NaN, "", TypedText.Plain(value.Text).Trim());
        }

        if (QuantityText.TrySplit(value.Text, out var number, out var symbol, out _) && channel.For(symbol) is var fitting
            && ColumnUnits.Find(symbol, fitting) is { } unit && fitting.Bounds.Contains(unit.ToSi(number)))
        {
            return new Constant(fitting, unit.ToSi(number), unit.Symbol, value.Text, fitting.IsGauge && ColumnUnits.IsAbsolute(symbol));
        }

        QuantityText.TryParse(value.Text, channel.Dimension, out _, out _, out var problem);
        var cause = problem ?? Phrase.Of("settings.out_of_bounds", value.Text, channel.Bounds.Text);
        problems.Add(value.Place.Under($"campaign.constants.{name.Text}"), Phrase.At(Phrase.Of("place.key", name.Text), cause));
        return null;
    }
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Reads one entry of <c>columns</c>: a channel, a list of channels, or a map that also says how the signal is scaled.</summary>
internal static class ColumnEntry
{
    /// <summary>Null if the entry is wrong, which is then among the campaign's problems.</summary>
    public static ColumnMatch? Read(Field entry, HeaderMatcher matcher)
    {
        var targets = entry.Items().SelectMany(item => TargetsIn(item, matcher)).OfType<ColumnMatch>().ToList();
        if (entry.Items().Length == 0)
        {
            entry.Fault(Phrase.Of("columns.no_channels"));
        }

        return targets is [var first, .. var others] ? first with { Also = others } : null;
    }

    private static IEnumerable<ColumnMatch?> TargetsIn(Field item, HeaderMatcher matcher)
    {
        if (item.Setting is not MapSetting)
        {
            return [TargetOf(item, matcher)];
        }

        var section = item.Section();
        var signal = new SignalKeys(section["scale"], section["zero"], section["factor"], section["absolute"]);
        return [.. section["channel"].Items().Select(channel => TargetOf(channel, matcher)).Select(target => WithSignal(target, signal))];
    }

    private static ColumnMatch? TargetOf(Field target, HeaderMatcher matcher)
    {
        if (target.Text() is not { } text)
        {
            return null;
        }

        var (name, unit) = HeaderMatcher.Split(text);
        var match = Spelling.SameKeyword(name, ColumnMatch.Ignore)
            ? new ColumnMatch(ColumnMatch.Ignore, null, MatchKind.Mapped)
            : matcher.OwnName(name);
        if (match is null)
        {
            string[] known =
                [.. matcher.Channels.Select(channel => channel.Name), ColumnMatch.Point, ColumnMatch.Curve, ColumnMatch.Time,
                    ColumnMatch.Ignore];
            target.FaultUnder("columns", Phrase.Of("columns.unknown_channel", name.Quoted(), Spelling.Advise(name, known)));
            return null;
        }

        match = match.WithUnit(unit);
        if (unit is not "" && match is { IsMeasured: true, Channel: { } fitting } && ColumnUnits.Find(unit, fitting) is null)
        {
            target.FaultUnder("columns", Phrase.Of("columns.unknown_unit", unit.Quoted(), fitting, UnitTable.Choices(fitting.Dimension)));
        }

        return match;
    }

    private static ColumnMatch? WithSignal(ColumnMatch? target, SignalKeys keys)
    {
        if (target is not { IsMeasured: true, Channel: { } channel })
        {
            if (target is not null && keys.All.Where(key => key.IsPresent).ToList() is [var key, ..])
            {
                key.Fault(Phrase.Of("columns.not_measured", target.Name));
            }

            return target;
        }

        bool? isAbsolute = keys.Absolute.IsPresent ? keys.Absolute.Flag() : null;
        if (isAbsolute == true && (channel.Dimension != Dimension.Pressure || channel.IsDifferential))
        {
            keys.Absolute.Fault(Phrase.Of("columns.never_absolute", channel.Name));
        }

        var rule = SignalRule.Read(keys, channel);
        var scaled = rule?.Unit is { } unit ? target.WithUnit(unit) : target;
        return scaled with { Signal = rule, IsAbsolute = isAbsolute };
    }
}

/// <summary>The keys of an entry of <c>columns</c> that say what its numbers mean.</summary>
internal readonly record struct SignalKeys(Field Scale, Field Zero, Field Factor, Field Absolute)
{
    public Field[] All => [Scale, Zero, Factor, Absolute];
}

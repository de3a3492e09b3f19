using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Tells which channels a table lacks, and which of its columns they probably are.</summary>
internal static class MissingChannels
{
    private const int MostHeadersNamed = 12;

    /// <summary>Two headers that start with so many of the same letters are probably one.</summary>
    private const int SameStart = 4;

    /// <exception cref="InputException">The table lacks a channel that is needed, or a used column cannot be read.</exception>
    public static void Check(ReadingsRules rules, TableBody body, ReadingsLayout layout, List<Finding> findings)
    {
        var file = body.Table.File;
        if (body.Roles.Used.FirstOrDefault(heading => body.Table.Unreadable.ContainsKey(heading.Index)) is { } unreadable)
        {
            throw Refusal.Of(file, Phrase.Of("rows.unreadable_channel", unreadable, body.Table.Unreadable[unreadable.Index]));
        }

        var given = body.Roles.Used.Select(heading => heading.Match!.Name)
            .Concat(rules.Constants.Select(constant => constant.Channel.Name));
        var spare = body.Roles.Unused.Select(heading => heading.Text).Where(text => text is not "").ToList();
        findings.AddRange(
            Unmet(rules.Matcher, given.ToHashSet(), spare).Select(cause => FileFindings.Unused(file, cause, Severity.Warning)));
        try
        {
            rules.Campaign.Prepare(layout);
        }
        catch (InputException missing)
        {
            // A missing channel is most often one of the columns that were not recognised.
            var unused = findings.Where(finding => finding.Code == FindingCodes.UnusedColumn).Select(finding => new InputProblem(finding));
            throw new InputException([.. missing.Details, .. unused]);
        }
    }

    /// <summary>The refusal of a table in which no row names a channel.</summary>
    public static InputException NoHeader(List<Row> preview, HeaderMatcher matcher, string file)
    {
        if (preview.Count == 0)
        {
            return Refusal.Of(file, Phrase.Of("rows.empty_file"));
        }

        if (preview.TrueForAll(row => row.Width == 1) && matcher.Mapped.Entries.Count() != 1)
        {
            return Refusal.Of(file, Phrase.Of("rows.one_cell_a_row", ReadingsOptions.Setting("separator", "space")));
        }

        if (TableHead.LikelyHeader(preview) is not { } header)
        {
            var asMatrix = ReadingsOptions.Setting("matrix", "\"meter_dp [Pa]\"");
            return Refusal.Of(file, Phrase.Of("rows.no_header", ReadingsOptions.Setting("header", "none"), asMatrix));
        }

        var cells = string.Join(", ", header.Texts().Take(MostHeadersNamed).Select(text => text.Quoted()));
        var channels = string.Join(", ", matcher.Channels.Where(channel => !channel.IsSetting));
        var given = header.Texts().Select(text => matcher.Match(text)?.Name).OfType<string>().ToHashSet();
        return new InputException(
        [
            new InputProblem(file, Phrase.Of("rows.no_channel_in_header", header.Number, cells, channels)),
            .. Unmet(matcher, given, [.. header.Texts()]).Select(cause => new InputProblem(file, cause)),
        ]);
    }

    /// <summary>The entries of <c>columns</c> whose header the table lacks, unless something else gives their channel.</summary>
    private static IEnumerable<Phrase> Unmet(HeaderMatcher matcher, HashSet<string> given, List<string> spareHeaders) =>
        from entry in matcher.Mapped.Entries
        where entry.Target.Name != ColumnMatch.Ignore && !given.Contains(entry.Target.Name)
            && !given.Contains(entry.Target.Channel?.ByMass?.Name ?? "")
        let nearest = Spelling.Nearest(entry.Header, spareHeaders.Where(header => header.Length <= 100))
            ?? spareHeaders.Find(header => header.AsSpan().CommonPrefixLength(entry.Header) >= SameStart)
        select Phrase.Of("rows.no_such_column", entry.Header.Quoted(), entry.Target.Name)
            .Then(nearest is null ? null : Phrase.Of("rows.nearest_header", nearest.Quoted()));
}

namespace FanGrid.Reports;

/// <summary>One line of a list of facts.</summary>
internal readonly record struct Fact(string Name, string Text);

/// <summary>What the report and the workbook say about a campaign, apart from its results.</summary>
internal static class CampaignFacts
{
    private static readonly string[] ShownElsewhere =
        ["fangrid", "name", "id", "method", "rig", "readings", "columns", "about", "instruments", "guarantee", "category", "live"];

    public static IEnumerable<Fact> Identity(ReportSubject subject)
    {
        var campaign = subject.Campaign;
        var words = subject.Options.Language;
        Fact[] facts =
        [
            new(words.Say("display.campaign"), campaign.Name),
            new(words.Say("display.standard"), words.Of(campaign.Basis)),
            new(words.Say("display.model"), campaign.Model ?? ""),
            new(words.Say("display.serial_number"), campaign.Serial ?? ""),
            new(words.Say("display.rig"), campaign.RigId),
            new(words.Say("display.installation_category"),
                (campaign.RigSource.Find("category") as TextSetting)?.Text.ToUpperInvariant() ?? ""),
            .. campaign.About.Select(entry => new Fact(words.Name(entry.Key), entry.Text)),
        ];
        return facts.Where(fact => fact.Text is not "");
    }

    public static IEnumerable<Fact> Provenance(ReportSubject subject)
    {
        var words = subject.Options.Language;
        yield return new(words.Say("display.software"), $"FanGrid {subject.Provenance.Version}");
        yield return new(words.Say("display.readings"), subject.Reduction.Layout.File);
        yield return new(words.Say("display.sha_256_inputs"), subject.Provenance.InputsSha256);
        yield return new(words.Say("display.expanded_uncertainty_u"), Coverage(subject));
        if (subject.Provenance.MonteCarlo is { } monteCarlo)
        {
            yield return MonteCarlo(monteCarlo, words);
        }
    }

    public static Fact MonteCarlo(MonteCarloOptions options, Language words)
    {
        var trials = options.Trials is { } count ? words.Say("display.trial_count", count) : words.Say("display.adaptive");
        return new(words.Say("display.monte_carlo"), words.Say("display.with_seed", trials, options.Seed));
    }

    /// <summary>What U covers.</summary>
    public static string Coverage(ReportSubject subject) => subject.Campaign.Coverage switch
    {
        { FixedFactor: { } k } => $"k = {k}",
        var coverage => subject.Options.Language.Say("display.coverage", 100 * coverage.Probability),
    };

    /// <summary>
    /// The settings of a campaign or rig file as they were typed, whatever the method. The item's own keys get a line each.
    /// </summary>
    public static IEnumerable<Fact> Settings(MapSetting file, Language words) => file.Entries
        .Where(entry => !ShownElsewhere.Any(key => Spelling.SameKeyword(entry.Key.Text, key)))
        .SelectMany(entry =>
            entry.Value is MapSetting item && entry.Key.Text.ToLowerInvariant() is "fan" or "duct" or "compressor" ? item.Entries : [entry])
        .Where(entry => entry.Key.Text.ToLowerInvariant() is not ("model" or "serial"))
        .Select(entry => new Fact(words.Name(entry.Key.Text), Text(entry.Value, words, isNested: false)));

    private static string Text(Setting setting, Language words, bool isNested) => setting switch
    {
        ListSetting list =>
            Wrap(string.Join(words.Say("display.semicolon"), list.Items.Select(item => Text(item, words, item is ListSetting))), isNested),
        MapSetting map => Wrap(string.Join(words.Say("display.comma"), map.Entries.Select(entry => Entry(entry, words))), isNested),
        TextSetting { Text: "flue-gas" or "air" or "wet" or "dry" or "inlet" or "outlet" or "positive" or "negative" } keyword =>
            Glossary.InSentence(keyword.Text, words),
        _ => ((TextSetting)setting).Text,
    };

    private static string Entry(SettingEntry entry, Language words) => entry switch
    {
        { Key.Text: "type", Value: TextSetting type } => words.Name(type.Text),
        { Key.Text: "name", Value: TextSetting name } => name.Text,
        _ => $"{Glossary.InSentence(entry.Key.Text, words)} {Text(entry.Value, words, isNested: true)}",
    };

    private static string Wrap(string text, bool isNested) => isNested ? $"({text})" : text;
}

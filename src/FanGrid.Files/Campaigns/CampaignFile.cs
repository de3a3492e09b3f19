using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A campaign on disk.</summary>
/// <param name="Text">Its text and its rig's.</param>
/// <param name="Campaign">The checked campaign.</param>
/// <param name="Location">The path of the campaign file.</param>
/// <param name="ReadingsPaths">The files of readings; none for a campaign that names none.</param>
internal sealed record CampaignFile(CampaignText Text, Campaign Campaign, string Location, IReadOnlyList<string> ReadingsPaths)
{
    /// <summary>Up to this size the readings are read once and kept, not opened again for each pass.</summary>
    private const int SmallFileBytes = 1 << 16;

    /// <summary>The first file of readings, or null.</summary>
    public string? ReadingsPath => ReadingsPaths.Count > 0 ? ReadingsPaths[0] : null;

    /// <exception cref="InputException">A file cannot be read, or has problems.</exception>
    public static CampaignFile Open(string path)
    {
        var text = new CampaignText(ReadText(path), Path.GetFileName(path));
        var settings = YamlTree.Parse(text.Campaign, text.CampaignName);
        if (settings.Find("rig") is TextSetting { Text.Length: > 0 } rig)
        {
            var rigPath = Disk.Resolve(path, rig.Text.Trim());
            text = text with { Rig = ReadText(rigPath), RigName = Path.GetFileName(rigPath) };
        }

        var campaign = CampaignParser.Bind(settings, text);
        var readings = ReadingsOptions.Bind(settings.Find("readings"), new SettingProblems()).Files;
        return new CampaignFile(text, campaign, path, Files.ReadingsPaths.Resolve(path, readings));
    }

    /// <exception cref="InputException">The campaign names no readings, or they cannot be read.</exception>
    public ReadingsFile OpenReadings() => ReadingsPaths.Count == 0
        ? throw Refusal.Of(Text.CampaignName, Phrase.Of("files.lacks_readings"))
        : ReadingsFile.Open(Campaign, [.. ReadingsPaths.Zip(Files.ReadingsPaths.NamesOf(Location, ReadingsPaths), SourceOf)]);

    /// <summary>A file on disk as a source of readings.</summary>
    public static ReadingsSource SourceOf(string path, string name)
    {
        using var stream = Disk.OpenRead(path);
        if (!stream.CanSeek)
        {
            throw Refusal.Of(path, Phrase.Of("files.not_a_file"));
        }

        if (stream.Length > SmallFileBytes)
        {
            return new ReadingsSource(name, () => Disk.OpenRead(path));
        }

        var bytes = new byte[stream.Length];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return new ReadingsSource(name, () => new MemoryStream(bytes, 0, length, writable: false));
    }

    private static string ReadText(string path)
    {
        using var stream = Disk.OpenRead(path);
        return CampaignText.Decode(stream, Path.GetFileName(path));
    }
}

namespace FanGrid.Files;

/// <summary>A campaign on disk.</summary>
/// <param name="Text">Its text and its rig's.</param>
/// <param name="Campaign">The checked campaign.</param>
/// <param name="ReadingsPath">The file of readings; null for a campaign that names none.</param>
internal sealed record CampaignFile(CampaignText Text, Campaign Campaign, string? ReadingsPath)
{
    /// <summary>Up to this size the readings are read once and kept, not opened again for each pass.</summary>
    private const int SmallFileBytes = 1 << 16;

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
        var readings = ReadingsOptions.Bind(settings.Find("readings"), new SettingProblems()).File;
        return new CampaignFile(text, campaign, readings is null ? null : Disk.Resolve(path, readings));
    }

    /// <exception cref="InputException">The campaign names no readings, or they cannot be read.</exception>
    public ReadingsFile OpenReadings()
    {
        var path = ReadingsPath ?? throw Refusal.Of(Text.CampaignName, "this campaign lacks 'readings'. Add the name of their file.");
        using var stream = Disk.OpenRead(path);
        if (stream.CanSeek && stream.Length > SmallFileBytes)
        {
            return ReadingsFile.Open(Campaign, () => Disk.OpenRead(path), Path.GetFileName(path));
        }

        var bytes =
            new byte[stream.CanSeek ? stream.Length : throw Refusal.Of(path, "This is a pipe or a device. Save the readings to a file.")];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return ReadingsFile.Open(Campaign, () => new MemoryStream(bytes, 0, length, writable: false), Path.GetFileName(path));
    }

    private static string ReadText(string path)
    {
        using var stream = Disk.OpenRead(path);
        return CampaignText.Decode(stream, Path.GetFileName(path));
    }
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A campaign as it is stored and sent to workers: the text of its files, and their names for messages.</summary>
/// <param name="Campaign">The campaign file.</param>
/// <param name="CampaignName">Its name.</param>
/// <param name="Rig">The rig file; null where the rig stands in the campaign.</param>
/// <param name="RigName">Its name.</param>
internal sealed record CampaignText(string Campaign, string CampaignName, string? Rig = null, string? RigName = null)
{
    /// <summary>The text of a campaign or rig file in any of the encodings that are read.</summary>
    /// <exception cref="InputException">It is over the limit, or in another encoding.</exception>
    public static string Decode(Stream stream, string fileName)
    {
        var bytes = new byte[Math.Min(stream.CanSeek ? stream.Length : long.MaxValue, Limits.YamlBytes + 1)];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length > Limits.YamlBytes)
        {
            throw YamlTree.TooLarge(fileName);
        }

        var detector = new EncodingDetector();
        detector.Add(bytes.AsSpan(0, length));
        return detector.Result?.GetString(bytes, detector.MarkLength, length - detector.MarkLength)
            ?? throw Refusal.Of(fileName, Phrase.Of("files.not_text"));
    }
}

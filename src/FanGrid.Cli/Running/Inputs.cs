using System.Text.RegularExpressions;
using FanGrid.Files;

namespace FanGrid.Cli;

/// <summary>The files that a campaign names, whether or not it is a valid one.</summary>
internal static partial class Inputs
{
    public static IEnumerable<string> Of(string campaignPath)
    {
        var text = "";
        IEnumerable<string> named;
        try
        {
            using var stream = Disk.OpenRead(campaignPath);
            text = CampaignText.Decode(stream, campaignPath);
            var settings = YamlTree.Parse(text, campaignPath);
            Setting?[] values = [settings.Find("rig"), settings.Find("readings"), (settings.Find("readings") as MapSetting)?.Find("file")];
            named = values.SelectMany(value => value is ListSetting list ? list.Items : Enumerable.Repeat(value, 1))
                .OfType<TextSetting>()
                .Select(value => value.Text.Trim());
        }
        catch (InputException)
        {
            named = [];
        }

        // In a broken campaign, or under a mistyped key, whatever looks like a file's name may be its readings.
        return named.Concat(FileName().Matches(text).Select(match => match.Value))
            .Where(name => name.Length > 0 && !name.Contains('\0'))
            .SelectMany(name => FilesCalled(name, campaignPath))
            .Append(campaignPath);
    }

    private static IReadOnlyList<string> FilesCalled(string name, string campaignPath)
    {
        try
        {
            return ReadingsPaths.Resolve(campaignPath, [name]);
        }
        catch (InputException)
        {
            // Its folder cannot be listed, but a file in it may still be written.
            return [Path.Combine(Path.GetDirectoryName(campaignPath) ?? "", name.Replace('\\', '/'))];
        }
    }

    [GeneratedRegex(@"(?<![\w./\\-])[\w./\\-]+\.(csv|xlsx|json|html)\b", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();
}

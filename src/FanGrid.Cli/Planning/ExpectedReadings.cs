using FanGrid.Files;
using FanGrid.Metrology;

namespace FanGrid.Cli;

/// <summary>The readings that a plan rests on: those of the campaign's file, else what its method foresees, else its constants.</summary>
internal static class ExpectedReadings
{
    /// <summary>The readings, and where they came from in the user's words.</summary>
    public static (PointBlock Block, Phrase Origin) Of(CampaignFile file)
    {
        var campaign = file.Campaign;
        if (file.ReadingsPaths is [var path, ..] && File.Exists(path))
        {
            return (file.OpenReadings().Blocks().First(), Phrase.Of("planning.from_readings", Path.GetFileName(path)));
        }

        if (campaign.Method.Foresee(campaign) is { } foreseen)
        {
            return foreseen;
        }

        if (campaign.Constants.Count == 0)
        {
            throw new InputException(
                new Place(file.Text.CampaignName),
                Phrase.Of("planning.needs_readings"));
        }

        var map = ColumnMap.Of(campaign, [], file.Text.CampaignName);
        var point = new PointHeader("1", null, 0, 1, [.. map.Texts.Select(text => text.Constant ?? "")], []);
        return (new PointBlock(map.Layout, 0, [point], [1], [.. map.Numbers.Select(number => number.Constant)]),
            Phrase.Of("planning.from_constants"));
    }
}

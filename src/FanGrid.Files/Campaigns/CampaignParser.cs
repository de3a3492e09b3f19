using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Turns the text of a campaign and its rig into a checked campaign. It opens no file, whatever paths the text has.</summary>
internal static class CampaignParser
{
    /// <exception cref="InputException">With every problem of both files.</exception>
    public static Campaign Parse(CampaignText text) => Bind(YamlTree.Parse(text.Campaign, text.CampaignName), text);

    /// <summary>A rig file that comes with the campaign is the rig, even where the campaign has one of its own.</summary>
    public static Campaign Bind(MapSetting campaignFile, CampaignText text)
    {
        var rig = campaignFile.Find("rig");
        var rigFile = text.Rig is not null ? YamlTree.Parse(text.Rig, text.RigName ?? "rig") : rig as MapSetting
            ?? throw new InputException(rig?.Place ?? campaignFile.Place, rig is TextSetting { Text.Length: > 0 } path
                ? Phrase.Of("files.rig_did_not_come", path.Text.Quoted())
                : Phrase.Of("files.lacks_rig"));

        var problems = new SettingProblems();
        return Campaign.Bind(campaignFile, rigFile, problems, check: campaign => ReadingsRules.Bind(campaign, problems));
    }
}

using FanGrid.Methods;
using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>How a campaign's status is shown, in the list and on its own page.</summary>
internal static class CampaignParts
{
    public static Markup Link(string id, string name) => Html($"""<a href="/campaigns/{id}">{name}</a>""");

    public static Markup State(CampaignStatus campaign) => campaign.State switch
    {
        CampaignState.Running => Html($"""
            <progress max="100" value="{100 * campaign.Progress}" aria-label="Progress"></progress>
            <small>{Math.Floor(100 * campaign.Progress)} %{TimeLeft(campaign)}</small>
            """),
        CampaignState.Live => Blocks.Badge("Live", "busy"),
        CampaignState.Failed => Blocks.Badge("Failed", "bad"),
        CampaignState.Withdrawn => Blocks.Badge("Withdrawn", "bad"),
        var state => Blocks.Badge($"{state}", "plain"),
    };

    public static Markup Verdict(CampaignStatus campaign) =>
        campaign.State == CampaignState.Done && Enum.TryParse<Verdict>(campaign.Verdict, ignoreCase: true, out var verdict)
            ? Blocks.Badge(Language.English.Of(verdict), Blocks.Tone(verdict))
            : Html($"–");

    public static Markup Points(CampaignStatus campaign)
    {
        (long Count, string Word, string Tone)[] kinds = [(campaign.Flagged, "flagged", "doubt"), (campaign.Rejected, "rejected", "bad")];
        return campaign.State == CampaignState.Live ? Html($"–") : Html($"{$"{campaign.Points:N0}"}{kinds.Where(kind => kind.Count > 0)
            .Select(kind => Html($" {Blocks.Badge($"{kind.Count:N0} {kind.Word}", kind.Tone)}"))}");
    }

    /// <summary>The report and the result files, once there are any.</summary>
    /// <param name="campaign">The revision whose numbers stand beside the links.</param>
    /// <param name="units">The reader's set of units.</param>
    public static Markup Files(CampaignStatus campaign, string units)
    {
        (ReportFormat Format, string Text)[] files =
            [(ReportFormat.Html, "Report"), (ReportFormat.Xlsx, "XLSX"), (ReportFormat.Csv, "CSV"), (ReportFormat.Json, "JSON")];
        var query = $"?revision={campaign.Revision}{(units is "" ? "" : $"&units={units}")}";
        return campaign.State != CampaignState.Done ? default : Html($"""
            <span class="files">{files.Select(file => Html($"""
                <a href="/api/v1/campaigns/{campaign.Id}/{file.Format.FileName()}{query}"
                 {(file.Format == ReportFormat.Html ? "" : "download")}>{file.Text}</a>
                """))}</span>
            """);
    }

    private static string TimeLeft(CampaignStatus campaign) =>
        campaign.SecondsLeft is { } left and < 1e9 ? $", {Widgets.Span(TimeSpan.FromSeconds(left))} left" : "";
}

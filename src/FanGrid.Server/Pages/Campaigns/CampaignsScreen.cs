using FanGrid.Methods;
using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>The campaigns that a search finds, a page at a time, below the form for a new one.</summary>
internal sealed class CampaignsScreen(PageContext visit, CampaignQuery query) : IScreen
{
    public const int PageSize = 25;

    private HttpRequest Request => visit.Context.Request;

    public async Task<Drawing> DrawAsync(Regions regions)
    {
        var page = await CampaignRoutes.SearchAsync(query with { Limit = query.Limit ?? PageSize }, visit.Call, visit.Store);

        // Progress is not stored; only the campaign's grain has it.
        var campaigns = await Task.WhenAll(page.Campaigns.Select(async campaign =>
            campaign.IsUnfinished ? await visit.Call.FindAsync(campaign.Id) : campaign));
        var pager = Widgets.Pager(
            "",
            ("Newest", query.After is null ? null : Widgets.AddressWith(Request, ("after", null))),
            ("Older", page.Next is null ? null : Widgets.AddressWith(Request, ("after", page.Next))));
        string[] heads = ["Campaign", "Rig", "Day", "Points", "State", "Verdict", "Results"];
        var list = campaigns is [] ? Nothing() : Html($"{Blocks.Table("text", heads, campaigns.Select(Row))}{pager}");
        return new Drawing("Campaigns", Tab.Campaigns, Html($"""
            <div class="heading"><h1>Campaigns</h1></div>
            {(visit.MayWrite ? UploadForm.Markup : Blocks.Note("Your key only reads. To upload, sign in with a write key or an admin key."))}
            <div class="panel">{SearchForm()}{regions.Live("campaigns", list)}</div>
            """));
    }

    private static Markup Choice<T>(string name, string label, string? chosen)
        where T : struct, Enum => Html($"""
        <label>{label}<select name="{name}">
        {Widgets.Options(Enum.GetNames<T>().Select(value => (value.ToLower(), value)).Prepend(("", "Any")), chosen)}</select></label>
        """);

    private Markup Nothing() => Request.Query.Any(entry => entry.Value.ToString() is not "")
        ? Widgets.Empty("No campaign matches", Html($"""Search for less, or <a href="/campaigns">show all campaigns</a>."""))
        : Widgets.Empty("No campaigns yet", Html($"Upload one here, or make an example to upload with <code>fangrid init</code>."));

    private Markup SearchForm() => Html($"""
        <form class="search" role="search" action="/campaigns">
        <label class="wide">Name, model, serial or rig<input type="search" name="q" value="{query.Words}"></label>
        {(string.IsNullOrEmpty(query.Rig) ? default : Html($"""<label>Rig<input name="rig" value="{query.Rig}"></label>"""))}
        {Choice<CampaignState>("state", "State", query.State)}{Choice<Verdict>("verdict", "Verdict", query.Verdict)}
        <label>From<input type="date" name="from" value="{query.From}"></label>
        <label>To<input type="date" name="to" value="{query.To}"></label>
        <button>Search</button>
        </form>
        """);

    private Markup Row(CampaignStatus campaign)
    {
        string?[] details = [campaign.Model, campaign.Serial, campaign.Revision > 1 ? $"revision {campaign.Revision}" : null];
        return Html($"""
            <tr id="campaign:{campaign.Id}">
            <td>{CampaignParts.Link(campaign.Id, campaign.Name)}<small>{string.Join(" · ", details.OfType<string>())}</small></td>
            <td>{Widgets.RigLink(campaign.Rig)}</td><td class="whole">{$"{campaign.Date:yyyy-MM-dd}"}</td>
            <td>{CampaignParts.Points(campaign)}</td><td>{CampaignParts.State(campaign)}</td><td>{CampaignParts.Verdict(campaign)}</td>
            <td>{CampaignParts.Files(campaign, visit.UnitSet)}</td></tr>
            """);
    }
}

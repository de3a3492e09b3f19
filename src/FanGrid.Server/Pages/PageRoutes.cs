namespace FanGrid.Server;

/// <summary>The addresses of the pages. Each gives a browser its page, and gives that page's WebSocket the updates.</summary>
internal static class PageRoutes
{
    public static void MapPages(this WebApplication app)
    {
        app.UseWebSockets();
        var pages = app.MapGroup("").ExcludeFromDescription();
        pages.MapAssets();
        pages.MapSignIn();

        // Not MapGet: over HTTP/2 a WebSocket opens with CONNECT.
        var screens = pages.MapGroup("").Needs(Right.Read).RequireRateLimiting(RequestLimits.Watchers);
        screens.Map("/", (PageContext visit, string? q, string? show, int page = 1) =>
            visit.ShowAsync(new RigsScreen(visit, q, show, page)));
        screens.Map("/rigs/{rig}", (PageContext visit, string rig) => visit.ShowAsync(new RigScreen(visit, ApiCall.Unescape(rig))));
        screens.Map("/campaigns", (PageContext visit, [AsParameters] CampaignQuery query) =>
            visit.ShowAsync(new CampaignsScreen(visit, query)));
        screens.Map("/campaigns/{id}", (PageContext visit, string id) => visit.ShowAsync(new CampaignScreen(visit, id)));
        screens.Map("/silos", (PageContext visit) => visit.ShowAsync(new SilosScreen(visit))).WithMetadata(Needs.ReadOfAllRigs);
    }
}

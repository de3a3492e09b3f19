using FanGrid.Reports;
using Microsoft.AspNetCore.WebUtilities;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>What stands round every page.</summary>
internal static class Layout
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private static readonly (Tab Tab, string Address)[] Tabs = [(Tab.Rigs, "/"), (Tab.Campaigns, "/campaigns"), (Tab.Silos, "/silos")];

    public static string TitleOf(Drawing drawing) => $"{drawing.Title} · FanGrid";

    public static Task WriteAsync(HttpContext context, Drawing drawing, bool isLive = false)
    {
        var headers = context.Response.Headers;
        headers.ContentType = "text/html; charset=utf-8";
        headers.ContentSecurityPolicy = Policy;
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        return context.Response.WriteAsync(Html($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{TitleOf(drawing)}</title>
            <link rel="icon" href="/assets/icon.svg">
            <link rel="stylesheet" href="/assets/tones.css">
            <link rel="stylesheet" href="/assets/pages.css">
            {(isLive ? Html($"""<script type="module" src="/assets/pages.js"></script>""") : default)}
            </head>
            <body>
            <a class="skip" href="#main">Skip to the content</a>
            <div class="top">{Header(context, drawing.Tab, isLive)}{(isLive ? LiveParts : default)}</div>
            <main id="main" tabindex="-1">{drawing.Body}</main>
            </body>
            </html>
            """).Text);
    }

    /// <summary>A refusal or a failure, for a person.</summary>
    public static Task WriteProblemAsync(HttpContext context, int status, string detail)
    {
        var passes = status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable;
        context.Response.StatusCode = status;
        context.Response.Headers["Refresh"] = passes ? "5" : null;
        var title = ReasonPhrases.GetReasonPhrase(status);
        var next = passes ? Html($"This page tries again by itself.") : Html($"""<a href="/">Go to the rigs</a>""");
        return WriteAsync(context, new Drawing(title, null, Html($"""
            <div class="empty"><h1>{title}</h1><p role="alert">{detail}</p><p>{next}</p></div>
            """)));
    }

    private static Markup LiveParts => Html($"""
        <p id="outage" role="alert" hidden></p>
        <noscript><p id="no-script">Without JavaScript this page does not update. Allow it, or reload for new numbers.</p></noscript>
        <p id="notice" role="status"></p>
        <dialog id="confirm" aria-labelledby="question"><form method="dialog">
        <p id="question"></p><div class="buttons"><button value="no" autofocus>Go back</button><button value="yes" class="primary"></button></div>
        </form></dialog>
        """);

    private static Markup Header(HttpContext context, Tab? current, bool isLive)
    {
        var isForOneRig = context.Features.Get<Caller>()?.Rig is not null;
        var links = Tabs.Where(tab => !(isForOneRig && tab.Tab == Tab.Silos)).Select(tab =>
            Html($"""<a href="{tab.Address}" aria-current="{(tab.Tab == current ? "page" : "false")}">{tab.Tab.ToString()}</a>"""));
        var tools = Html($"""
            <span id="connection">Connecting</span>
            <select id="units" aria-label="Units">{Widgets.Options(PageContext.UnitSets, PageContext.UnitSetOf(context))}</select>
            """);
        var signOut = Html($"""<form method="post" action="/sign-out"><button>Sign out</button></form>""");
        return Html($"""
            <header><b><img src="/assets/icon.svg" alt="" width="26" height="26">FanGrid</b><nav aria-label="Main">{links}</nav>
            {(isLive ? tools : default)}{(context.Request.Cookies.ContainsKey(SignIn.Cookie) ? signOut : default)}</header>
            """);
    }
}

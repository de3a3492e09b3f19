using System.Buffers.Text;
using System.Net.Http.Headers;
using System.Text;

namespace FanGrid.Server;

/// <summary>Every request passes here: its Host and Origin are checked, then its key against what its route needs.</summary>
internal sealed class AccessMiddleware(RequestDelegate next, KeyRing keys, TimeProvider time)
{
    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";

        // Without keys, a page on the web could point a name of its own at 127.0.0.1 and read everything.
        if (keys.IsEmpty && !Exposure.IsLoopback(request.Host.Host))
        {
            throw Forbidden("Without keys, the service answers only to localhost or a loopback address. Use one, or start it with --keys.");
        }

        if (request.Headers.Origin is [var origin, ..] && !IsOwn(origin, request.Host))
        {
            throw Forbidden("A page from another origin may not call this service. Open the service's own pages.");
        }

        var needs = context.GetEndpoint()?.Metadata.GetMetadata<Needs>();
        var needed = needs?.Right ?? (HttpMethods.IsGet(request.Method) ? Right.Read : Right.Admin);
        if (needed != Right.None)
        {
            var caller = keys.IsEmpty ? Caller.Admin : Identify(request);
            if (caller is null)
            {
                return AskForKey(context);
            }

            if (caller.Right < needed)
            {
                throw Forbidden(
                    $"This key may not do that. Use {(needed == Right.Admin ? "an admin key" : "the rig's write key or an admin key")}.");
            }

            if (needs is { AllRigs: true } && caller.Rig is not null)
            {
                throw Forbidden($"This key is for the rig '{caller.Rig}' only, and this address shows the whole service. Use a read key.");
            }

            if (request.RouteValues["rig"] is string rig)
            {
                caller.RequireRig(ApiCall.Unescape(rig));
            }

            context.Features.Set(caller);
        }

        return next(context);
    }

    private Caller? Identify(HttpRequest request) =>
        KeyIn(request.Headers.Authorization) is { } key
            ? keys.Find(key)
            : keys.FindByPass(request.Cookies[SignIn.Cookie], time.GetUtcNow());

    private static Task AskForKey(HttpContext context)
    {
        if (HttpMethods.IsGet(context.Request.Method) && PageContext.WantsPage(context.Request))
        {
            SignIn.Ask(context);
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        throw new BadHttpRequestException("The key is missing or wrong. Send it as 'Authorization: Bearer KEY'.",
            StatusCodes.Status401Unauthorized);
    }

    private static string? KeyIn(string? authorization) =>
        !AuthenticationHeaderValue.TryParse(authorization, out var header) || header.Parameter is not { } value ? null
        : header.Scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? value
        : header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Base64.IsValid(value)
            ? Encoding.UTF8.GetString(Convert.FromBase64String(value)).Split(':', 2)[^1]
        : null;

    // The scheme may differ, where a proxy in front ends the TLS.
    private static bool IsOwn(string? origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var page) && page.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private static BadHttpRequestException Forbidden(string message) => new(message, StatusCodes.Status403Forbidden);
}

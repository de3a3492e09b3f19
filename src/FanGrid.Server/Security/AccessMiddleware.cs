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
            throw Forbidden(Phrase.Of("http.loopback_only"));
        }

        if (request.Headers.Origin is [var origin, ..] && !IsOwn(origin, request.Host))
        {
            throw Forbidden(Phrase.Of("http.other_origin"));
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
                    Phrase.Of("http.key_may_not", needed == Right.Admin ? Phrase.Of("http.admin_key") : Phrase.Of("http.write_key")));
            }

            if (needs is { AllRigs: true } && caller.Rig is not null)
            {
                throw Forbidden(Phrase.Of("http.whole_service", caller.Rig));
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
        throw new HttpRefusal(StatusCodes.Status401Unauthorized, Phrase.Of("http.no_key"));
    }

    private static string? KeyIn(string? authorization)
    {
        if (!AuthenticationHeaderValue.TryParse(authorization, out var header) || header.Parameter is not { } value)
        {
            return null;
        }

        return header.Scheme.ToLowerInvariant() switch
        {
            "bearer" => value,
            "basic" when Base64.IsValid(value) => Encoding.UTF8.GetString(Convert.FromBase64String(value)).Split(':', 2)[^1],
            _ => null,
        };
    }

    // The scheme may differ, where a proxy in front ends the TLS.
    private static bool IsOwn(string? origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var page) && page.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private static HttpRefusal Forbidden(Phrase text) => new(StatusCodes.Status403Forbidden, text);
}

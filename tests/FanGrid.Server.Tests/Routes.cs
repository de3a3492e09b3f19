using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;

namespace FanGrid.Server.Tests;

/// <summary>Every route that a service really has, so that no test can forget a new one.</summary>
internal static class Routes
{
    public static List<(HttpMethod Method, string Template)> Of(TestService service) =>
    [
        .. from endpoint in ((IEndpointRouteBuilder)service.Service.App).DataSources.SelectMany(
            source => source.Endpoints).OfType<RouteEndpoint>()
           from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET"]
           select (new HttpMethod(method), "/" + endpoint.RoutePattern.RawText!.Trim('/')),
    ];

    public static HttpRequestMessage Request((HttpMethod Method, string Template) route) =>
        new(route.Method, Regex.Replace(route.Template, "{[^}]*}", "1"));
}

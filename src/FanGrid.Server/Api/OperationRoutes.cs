namespace FanGrid.Server;

/// <summary>The routes for whoever runs the service. Probes carry no key.</summary>
internal static class OperationRoutes
{
    public static void MapOperations(this WebApplication app)
    {
        app.MapProbe("/healthz", (Health health) => health.ReadyAsync(), "checkReady", "200 while the store takes writes; otherwise 503.");
        app.MapProbe(
            "/livez", (Health health) => health.AliveAsync(), "checkAlive", "200 while the silo works, even without its database.");
        app.MapPrometheusScrapingEndpoint("/metrics").WithMetadata(Needs.ReadOfAllRigs);
        app.MapOpenApi("/openapi/{documentName}.json");
    }

    private static void MapProbe(this WebApplication app, string path, Delegate handler, string name, string summary)
    {
        app.MapGet(path, handler).Needs(Right.None).WithTags("Operations").Named(name, summary);
        app.MapMethods(path, [HttpMethods.Head], handler).Needs(Right.None).ExcludeFromDescription();
    }
}

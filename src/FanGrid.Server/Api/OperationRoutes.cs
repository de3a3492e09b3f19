namespace FanGrid.Server;

/// <summary>The routes for whoever runs the service.</summary>
internal static class OperationRoutes
{
    public static void MapOperations(this WebApplication app)
    {
        // The web server starts after the silo and stops before it, so only the store is left to ask. Probes carry no key.
        app.MapGet("/healthz", HealthAsync).Needs(Right.None).WithTags("Operations")
            .WithSummary("200 once ready; 503 while the database is away.");
        app.MapPrometheusScrapingEndpoint("/metrics").Needs(Right.Read);
        app.MapOpenApi("/openapi/{documentName}.json");
    }

    private static async Task<string> HealthAsync(Store store)
    {
        try
        {
            await store.PingAsync();
            return "ready";
        }
        catch (FanGridException error)
        {
            // The cause names the database's address, which is not for a caller without a key.
            throw new FanGridException(error.Error, "The database is unavailable.");
        }
    }
}

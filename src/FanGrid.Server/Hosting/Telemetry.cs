using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace FanGrid.Server;

/// <summary>
/// Logs to standard error, metrics at /metrics, and all three signals by OTLP where the standard variables name a
/// collector.
/// </summary>
internal static class Telemetry
{
    private static readonly string[] EndpointVariables = ["ENDPOINT", "TRACES_ENDPOINT", "METRICS_ENDPOINT", "LOGS_ENDPOINT"];

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        builder.Logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("FanGrid", LogLevel.Information)
            // These warn of the garbage collector's mode and of pauses that full compute threads make ordinary.
            .AddFilter("Orleans.Runtime.Silo", LogLevel.Error)
            .AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error)
            // These repeat, many times a second, that a silo has died. The membership service says it once.
            .AddFilter("Orleans.Runtime.GrainDirectory", LogLevel.Critical)
            .AddFilter("Polly", LogLevel.None)
            // A failure to start is reported once, in plain words, by the command.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddSimpleConsole(
                console => (console.SingleLine, console.UseUtcTimestamp, console.TimestampFormat) = (true, true, "yyyy-MM-ddTHH:mm:ssZ "))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(
                resource => resource.AddService("fangrid", serviceVersion: CampaignJobs.Version).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(GridMetrics.Name, "Microsoft.Orleans", "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0));
        if (EndpointVariables.Any(name => !string.IsNullOrEmpty(builder.Configuration[$"OTEL_EXPORTER_OTLP_{name}"])))
        {
            telemetry.UseOtlpExporter().WithTracing(tracing => tracing
                .AddAspNetCoreInstrumentation(http => http.Filter = context => context.Request.Path.StartsWithSegments("/api"))
                .AddSource(GridMetrics.Name, Database.ActivitySourceName, "Microsoft.Orleans.Application"));
        }
    }
}

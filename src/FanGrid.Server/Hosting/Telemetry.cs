using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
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
            .AddConsoleFormatter<BriefLog, ConsoleFormatterOptions>()
            .AddConsole(console =>
            {
                console.FormatterName = BriefLog.FormatName;
                console.LogToStandardErrorThreshold = LogLevel.Trace;
            });

        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(
                resource => resource.AddService("fangrid", serviceVersion: CampaignJobs.Version).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(GridMetrics.Name, "Microsoft.Orleans", "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0));
        var settings = builder.Configuration;
        if (ExporterOf(settings, "metrics") is { } metricsExporter)
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter(metricsExporter));
        }

        if (ExporterOf(settings, "logs") is { } logsExporter)
        {
            telemetry.WithLogging(logs => logs.AddOtlpExporter(logsExporter));
        }

        if (ExporterOf(settings, "traces") is { } tracesExporter)
        {
            telemetry.WithTracing(tracing => tracing
                .AddAspNetCoreInstrumentation(http => http.Filter = context => context.Request.Path.StartsWithSegments("/api"))
                .AddSource(GridMetrics.Name, Database.ActivitySourceName, "Microsoft.Orleans.Application")
                .AddOtlpExporter(tracesExporter));
        }
    }

    /// <summary>
    /// Null where a signal has no collector or is turned off. An exporter for one signal reads only the common variables by
    /// itself.
    /// </summary>
    private static Action<OtlpExporterOptions>? ExporterOf(ConfigurationManager settings, string signal)
    {
        string? Given(string name) => settings[name] is { Length: > 0 } value ? value : null;
        string? Own(string name) => Given($"OTEL_EXPORTER_OTLP_{signal}_{name}");

        var isOff = string.Equals(Given($"OTEL_{signal}_EXPORTER"), "none", StringComparison.OrdinalIgnoreCase);
        if (isOff || (Own("ENDPOINT") ?? Given("OTEL_EXPORTER_OTLP_ENDPOINT")) is null)
        {
            return null;
        }

        return exporter =>
        {
            if (Own("PROTOCOL") is { } protocol)
            {
                exporter.Protocol = protocol == "grpc" ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
            }

            if (Uri.TryCreate(Own("ENDPOINT"), UriKind.Absolute, out var endpoint))
            {
                exporter.Endpoint = endpoint;
            }

            if (int.TryParse(Own("TIMEOUT"), out var milliseconds))
            {
                exporter.TimeoutMilliseconds = milliseconds;
            }

            exporter.Headers = Own("HEADERS") ?? exporter.Headers;
        };
    }
}

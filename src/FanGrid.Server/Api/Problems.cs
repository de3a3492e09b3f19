using System.Text.Json;
using FanGrid.Methods;

namespace FanGrid.Server;

/// <summary>Turns every failure into RFC 9457 problem details, with the cause in <c>detail</c> and never a stack trace.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> log)
{
    public const string RetryAfterSeconds = "2";

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await WriteAsync(context, status, status switch
                {
                    StatusCodes.Status429TooManyRequests => "Too many files or streams are open at once. Send this request again later.",
                    StatusCodes.Status415UnsupportedMediaType => "This route takes another Content-Type. See /openapi/v1.json.",
                    _ when PageContext.WantsPage(context.Request) => "There is no page at this address. Check it for a slip.",
                    _ => "There is no such route for this method. See /openapi/v1.json.",
                });
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The caller has gone, and there is nobody to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var (status, detail) = Describe(error);
            if (status == StatusCodes.Status500InternalServerError)
            {
                LogFault(error);
            }

            await WriteAsync(context, status, detail);
        }
    }

    private static (int Status, string Detail) Describe(Exception error) => error switch
    {
        FanGridException refused => (StatusOf(refused.Error), refused.Message),
        InputException => (StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException { InnerException: JsonException json } bad =>
            (bad.StatusCode, $"The body cannot be read at {json.Path ?? "$"}: {json.Message} See /openapi/v1.json."),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        _ when Outage.Caused(error) => Describe(Outage.Describe(error)),
        _ => (StatusCodes.Status500InternalServerError, "FanGrid met a fault of its own. Its log has the details; please report them."),
    };

    private static int StatusOf(FanGridError error) => error switch
    {
        FanGridError.NotFound => StatusCodes.Status404NotFound,
        FanGridError.Conflict => StatusCodes.Status409Conflict,
        FanGridError.TooLarge => StatusCodes.Status413PayloadTooLarge,
        FanGridError.Busy => StatusCodes.Status429TooManyRequests,
        FanGridError.Unavailable => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status400BadRequest,
    };

    private static Task WriteAsync(HttpContext context, int status, string detail)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = RetryAfterSeconds;
        }

        return PageContext.WantsPage(context.Request)
            ? Layout.WriteProblemAsync(context, status, detail)
            : TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private partial void LogFault(Exception error);
}

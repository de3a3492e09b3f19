using Microsoft.AspNetCore.RateLimiting;

namespace FanGrid.Server;

/// <summary>The stated limits of one silo's HTTP front.</summary>
internal static class RequestLimits
{
    public const long UploadBytes = 1L << 30;
    public const int JsonBytes = SampleBatch.MostBytes;

    /// <summary>The policies of the routes that take or make whole files, each of which may fill a temporary file and a core.</summary>
    public const string Uploads = "uploads", Downloads = "downloads";

    public static IServiceCollection AddRequestLimits(this IServiceCollection services) => services.AddRateLimiter(limits =>
    {
        limits.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        foreach (var policy in new[] { Uploads, Downloads })
        {
            limits.AddConcurrencyLimiter(policy, limiter => (limiter.PermitLimit, limiter.QueueLimit) = (8, 256));
        }
    });
}

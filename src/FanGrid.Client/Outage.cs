using Orleans.Runtime.Messaging;

namespace FanGrid.Client;

/// <summary>Failures that pass: a silo has died, the database is restarting. Every call of ours is safe to repeat after one.</summary>
internal static class Outage
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(640);

    public static bool Caused(Exception error) => error
        is FanGridException { Error: FanGridError.Unavailable }
        or TimeoutException
        or OrleansException
        or ConnectionFailedException
        or OperationCanceledException;

    /// <summary>Repeats a call through outages, until one has lasted for <paramref name="patience"/>. Null waits for ever.</summary>
    public static async Task<T> RideOutAsync<T>(Func<Task<T>> call, TimeSpan? patience, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();
        var pause = FirstPause;
        while (true)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception error) when (Caused(error) && !cancellation.IsCancellationRequested)
            {
                if (TimeProvider.System.GetElapsedTime(started) >= patience)
                {
                    throw Describe(error);
                }

                await Task.Delay(pause, cancellation);
                pause = pause < LongestPause ? 2 * pause : pause;
            }
        }
    }

    public static Task RideOutAsync(Func<Task> call, TimeSpan? patience, CancellationToken cancellation) => RideOutAsync(
        async () =>
        {
            await call();
            return true;
        },
        patience,
        cancellation);

    public static FanGridException Describe(Exception error) => error as FanGridException
        ?? new FanGridException(FanGridError.Unavailable, "The cluster does not answer. Check that its silos are running, and try again.");
}

namespace FanGrid.Storage;

/// <summary>
/// Tells a server that is frozen or cut off from one that is working on a long statement. A short time limit on every
/// statement could not: it would end the long one each time that it is tried.
/// </summary>
/// <param name="ping">Asks the server for nothing, on a connection that no other call can occupy.</param>
/// <param name="thawed">Is called when the server answers again, or another has taken its place.</param>
internal sealed class FreezeWatch(Func<Task> ping, Action thawed)
{
    private static readonly TimeSpan AskAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPing = TimeSpan.FromSeconds(3);

    private readonly Lock _gate = new();
    private Task _pinging = Task.CompletedTask;
    private volatile bool _isFrozen;

    /// <summary>A call that is given up may still be committed later, like one whose answer was lost.</summary>
    public async Task<T> WatchAsync<T>(Func<Task<T>> start)
    {
        if (_isFrozen)
        {
            PingAsync().Ignore();
            throw NoAnswer();
        }

        var call = start();
        while (!call.IsCompleted)
        {
            await ((Task)call).WaitAsync(AskAfter).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!call.IsCompleted)
            {
                await Task.WhenAny(call, PingAsync()).ConfigureAwait(false);
            }

            if (!call.IsCompleted && _isFrozen)
            {
                call.Ignore();
                throw NoAnswer();
            }
        }

        return await call.ConfigureAwait(false);
    }

    private static TimeoutException NoAnswer() => new("it does not answer");

    private Task PingAsync()
    {
        lock (_gate)
        {
            if (_pinging.IsCompleted)
            {
                _pinging = Task.Run(JudgeAsync);
            }

            return _pinging;
        }
    }

    private async Task JudgeAsync()
    {
        var wasFrozen = _isFrozen;
        var answer = ping();
        answer.Ignore();
        await answer.WaitAsync(LongestPing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // A refusal is an answer too, such as that of a server with no connection to spare.
        var isAnswered = answer.IsCompletedSuccessfully || answer.Exception?.InnerException is Npgsql.PostgresException;
        if (wasFrozen && isAnswered)
        {
            thawed();
        }

        _isFrozen = !isAnswered;
    }
}

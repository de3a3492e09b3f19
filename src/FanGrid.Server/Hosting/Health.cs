namespace FanGrid.Server;

/// <summary>
/// Answers the two probes. A silo that is not alive should be restarted; one that is not ready should only get no requests.
/// </summary>
internal sealed class Health(Store store, ISiloStatusOracle cluster, IGrainFactory grains)
{
    private static readonly TimeSpan WaitForGrain = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private Task _writing = Task.CompletedTask;

    /// <summary>It calls a grain that is always on this silo, since the web server may outlast the scheduler.</summary>
    public async Task<string> AliveAsync()
    {
        await grains.ClientGateway().Ping().WaitAsync(WaitForGrain);
        return "alive";
    }

    public async Task<string> ReadyAsync()
    {
        if (cluster.CurrentStatus != SiloStatus.Active)
        {
            throw Refusals.Unavailable(Phrase.Of("http.not_active"));
        }

        try
        {
            await WriteAsync();
            return "ready";
        }
        catch (FanGridException error)
        {
            // The cause names the database's address, which is not for a caller without a key.
            throw Refusals.Of(error.Error, Phrase.Of("http.not_writable"));
        }
    }

    // Anybody may ask, so probes that come together share one write.
    private Task WriteAsync()
    {
        lock (_gate)
        {
            if (_writing.IsCompleted)
            {
                _writing = Task.Run(store.CheckWritableAsync);
            }

            return _writing;
        }
    }
}

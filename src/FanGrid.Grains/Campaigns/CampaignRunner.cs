namespace FanGrid.Grains;

/// <summary>Decides when a campaign may be queued and when it may run on this silo, and runs it.</summary>
internal sealed class CampaignRunner(RunServices services, GridOptions options, GridMetrics metrics, TimeProvider time) : IDisposable
{
    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromMilliseconds(500);

    private readonly SemaphoreSlim _turns = new(GridOptions.MostRunning);

    public async Task RefuseIfQueueIsFullAsync()
    {
        if (services.Store.IsDurable && await services.Store.Campaigns.CountUnfinishedAsync() >= options.MostQueued)
        {
            throw new FanGridException(
                FanGridError.Busy, $"The queue is full at {options.MostQueued} campaigns. Send this one again later.");
        }
    }

    public async Task<IDisposable> TakeTurnAsync(CampaignKey key, CancellationToken stop)
    {
        // A revision is compared with the one before it, and must not hold a turn that the earlier one waits for.
        while (key.Revision > 1
            && await Outage.RideOutAsync(() => services.Store.Campaigns.FindAsync(key.Previous), null,
                stop) is { Status.IsUnfinished: true })
        {
            await Task.Delay(LookAgainAfter, time, stop);
        }

        await _turns.WaitAsync(stop);
        return new Turn(_turns);
    }

    /// <summary>Gives the campaign's last status.</summary>
    /// <param name="record">The revision to work out.</param>
    /// <param name="hasBlock">Waits until a block has been received; false if there is no such block.</param>
    /// <param name="progress">Is kept up to date.</param>
    /// <param name="stop">Ends the run, which loses nothing that is stored.</param>
    public async Task<CampaignStatus> RunAsync(
        CampaignRecord record, Func<int, Task<bool>> hasBlock, CampaignProgress progress, CancellationToken stop)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        try
        {
            var status = await new CampaignRun(services, record, progress, ended.Token).FinishAsync(hasBlock);
            metrics.Campaigns.Record((time.GetUtcNow() - (status.Revised ?? status.Submitted)).TotalSeconds);
            return status;
        }
        finally
        {
            // After a fault, work that was started beside it must not go on.
            ended.Cancel();
        }
    }

    public void Dispose() => _turns.Dispose();

    private sealed class Turn(SemaphoreSlim turns) : IDisposable
    {
        public void Dispose() => turns.Release();
    }
}

/// <summary>The parts of a silo that a campaign's run works with.</summary>
internal sealed record RunServices(
    Store Store, IGrainFactory Grains, Dispatcher Dispatcher, Simulator Simulator, ComputeThreads Threads, Models Models);

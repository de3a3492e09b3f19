namespace FanGrid.Grains;

/// <summary>One kind of work of one campaign. Sources take turns at free slots, so a small one never waits for a large one's end.</summary>
internal readonly record struct WorkSource(CampaignKey Campaign, LatencyEstimate Latency);

/// <summary>Gets one piece of work done somewhere in the cluster. Work is pure, so it may be repeated, or run twice at once.</summary>
internal sealed class Dispatcher(IGrainFactory grains, WorkSlots slots, TimeProvider time)
{
    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromSeconds(1);

    public LatencyEstimate Blocks { get; } = new();

    public LatencyEstimate PointShards { get; } = new();

    public LatencyEstimate CurveShards { get; } = new();

    public int Slots => slots.Total;

    /// <summary>
    /// How far work may run ahead of the oldest unfinished piece: enough to fill the time until that piece is sent again.
    /// </summary>
    public int Lead => 2 * LatencyEstimate.OverdueFactor * Slots;

    /// <summary>Waits for a free slot and starts the work. The inner task gives its output.</summary>
    public async Task<Task<byte[]>> StartAsync(
        WorkSource source, Func<IWorkerGrain, Task<WorkDone>> work, CancellationToken cancellation) =>
        FinishAsync(await slots.TakeAsync(source, cancellation), source, work, cancellation);

    private async Task<byte[]> FinishAsync(
        WorkSlots.Host first, WorkSource source, Func<IWorkerGrain, Task<WorkDone>> work, CancellationToken cancellation)
    {
        var latency = source.Latency;
        var attempts = new List<Attempt>();
        void Send(WorkSlots.Host host) => attempts.Add(new Attempt(host, time.GetTimestamp(), CallAsync(host, work)));

        Send(first);
        while (true)
        {
            Task any = Task.WhenAny(attempts.Select(attempt => attempt.Answer));
            await any.WaitAsync(latency.Overdue, time, cancellation).Ended();
            cancellation.ThrowIfCancellationRequested();
            if (attempts.Find(attempt => attempt.Answer.IsCompleted) is not { } ended)
            {
                if (attempts.Count < 3 && slots.TakeElsewhere(attempts.Select(attempt => attempt.Host)) is { } other)
                {
                    Send(other);
                }

                continue;
            }

            attempts.Remove(ended);
            if (await ended.Answer is { } done)
            {
                latency.Record(time.GetElapsedTime(ended.Started));
                slots.Trust(ended.Host, done.Threads);
                attempts.FindAll(overtaken => overtaken.Started < ended.Started).ForEach(overtaken => slots.Doubt(overtaken.Host));
                return done.Output;
            }

            if (attempts.Count == 0)
            {
                Send(await slots.TakeAsync(source, cancellation));
            }
        }
    }

    /// <summary>Null after an outage. The slot is then kept for a while, so that a dead silo is not called in a tight loop.</summary>
    private async Task<WorkDone?> CallAsync(WorkSlots.Host host, Func<IWorkerGrain, Task<WorkDone>> work)
    {
        try
        {
            return await work(host.Worker ??= grains.GetGrain<IWorkerGrain>(host.Address.ToParsableString()));
        }
        catch (Exception error) when (Outage.Caused(error))
        {
            slots.Doubt(host);
            await Task.Delay(RestAfterFailure, time);
            return null;
        }
        finally
        {
            slots.Return(host);
        }
    }

    private sealed record Attempt(WorkSlots.Host Host, long Started, Task<WorkDone?> Answer);
}

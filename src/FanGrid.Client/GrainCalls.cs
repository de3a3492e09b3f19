namespace FanGrid.Client;

/// <summary>Calls grains, and repeats a call through an outage for as long as the caller can wait.</summary>
internal sealed record GrainCalls(IGrainFactory Grains, TimeSpan Patience, CancellationToken Cancellation)
{
    public Task<T> MakeAsync<T>(Func<IGrainFactory, Task<T>> call) => Outage.RideOutAsync(() => call(Grains), Patience, Cancellation);

    public Task MakeAsync(Func<IGrainFactory, Task> call) => Outage.RideOutAsync(() => call(Grains), Patience, Cancellation);
}

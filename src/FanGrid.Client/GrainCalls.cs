namespace FanGrid.Client;

/// <summary>Calls grains, and repeats a call through an outage for as long as the caller can wait.</summary>
internal sealed record GrainCalls(IGrainFactory Grains, TimeSpan Patience, CancellationToken Cancellation)
{
    private Tuple<CampaignKey, ICampaignGrain>? _last;

    /// <summary>Keeps the last reference, since Orleans reads the interface's attributes anew to make each one.</summary>
    public ICampaignGrain Campaign(CampaignKey key) =>
        (_last is { } last && last.Item1 == key ? last : _last = Tuple.Create(key, Grains.Campaign(key))).Item2;

    public Task<T> MakeAsync<T>(Func<IGrainFactory, Task<T>> call) => Outage.RideOutAsync(() => call(Grains), Patience, Cancellation);

    public Task MakeAsync(Func<IGrainFactory, Task> call) => Outage.RideOutAsync(() => call(Grains), Patience, Cancellation);
}

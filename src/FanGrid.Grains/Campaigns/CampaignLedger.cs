namespace FanGrid.Grains;

/// <summary>
/// A campaign grain's copy of its stored record. Changes go one at a time and under a version check, because the grain
/// interleaves its calls and, during a failure, may have a twin on another silo.
/// </summary>
internal sealed class CampaignLedger(IRecordStore store, CampaignKey key, Signal changed) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private CampaignRecord? _known;

    public CampaignKey Key => key;

    public async Task<CampaignRecord?> FindAsync() => _known ?? await InTurnAsync(LoadAsync);

    public async Task<CampaignRecord> GetAsync() => await FindAsync() ?? throw Missing();

    /// <summary>Asks the store, which a twin or a purge may have changed.</summary>
    public Task<CampaignRecord?> ReloadAsync() => InTurnAsync(() =>
    {
        _known = null;
        return LoadAsync();
    });

    /// <summary>Gives the record that is there, if another came first.</summary>
    public Task<CampaignRecord> CreateAsync(CampaignRecord record) => InTurnAsync(async () =>
    {
        // A twin may remember an earlier record of this id, and its version must not fit this one.
        var first = record with { Version = Random.Shared.NextInt64(1, 1L << 62) };
        _known = await store.AddAsync(first) ? first : null;
        return await LoadAsync() ?? throw Missing();
    });

    public Task<CampaignRecord> ChangeAsync(Func<CampaignStatus, CampaignStatus> change) =>
        ChangeRecordAsync(record => record with { Status = change(record.Status) });

    /// <param name="change">Is called again if another has written the record.</param>
    /// <param name="outdated">If the record changes, its parts of these kinds are removed with it.</param>
    public Task<CampaignRecord> ChangeRecordAsync(Func<CampaignRecord, CampaignRecord> change, params Part[] outdated) =>
        CheckAndChangeAsync(record => Task.FromResult(change(record)), outdated);

    public Task<CampaignRecord> CheckAndChangeAsync(
        Func<CampaignRecord, Task<CampaignRecord>> change, params Part[] outdated) => InTurnAsync(async () =>
    {
        while (true)
        {
            var current = await LoadAsync() ?? throw Missing();
            var next = await change(current);
            if (next == current)
            {
                return current;
            }

            CampaignRecord? written = null;
            try
            {
                written = await store.UpdateAsync(next, outdated);
            }
            finally
            {
                // After a conflict or a lost answer, only the store knows what it holds.
                _known = written;
            }

            if (written is not null)
            {
                changed.Raise();
                return written;
            }
        }
    });

    public Task RemoveIfAsync(Func<CampaignRecord, bool> mayGo) => InTurnAsync(async () =>
    {
        var record = await LoadAsync();
        _known = null;
        return record is not null && mayGo(record) && await store.RemoveAsync(record);
    });

    public void Dispose() => _turn.Dispose();

    private async Task<CampaignRecord?> LoadAsync() => _known ??= await store.FindAsync(key);

    private FanGridException Missing() => Refusals.NoCampaign(key);

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work)
    {
        await _turn.WaitAsync();
        try
        {
            return await work();
        }
        finally
        {
            _turn.Release();
        }
    }
}

namespace FanGrid.Grains;

/// <summary>
/// A campaign grain's copy of its stored record. Changes go one at a time and under a version check, because the grain
/// interleaves its calls and, during a failure, may have a twin on another silo.
/// </summary>
internal sealed class CampaignLedger(IRecordStore store, CampaignKey key, Signal changed) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private CampaignRecord? _known;

    public async Task<CampaignRecord?> FindAsync() => _known ?? await InTurnAsync(LoadAsync);

    public async Task<CampaignRecord> GetAsync() => await FindAsync() ?? throw Missing();

    /// <summary>Gives the record that is there, if another came first.</summary>
    public Task<CampaignRecord> CreateAsync(CampaignRecord record) =>
        InTurnAsync(async () => await store.AddAsync(record) ? _known = record : await LoadAsync() ?? throw Missing());

    public Task<CampaignRecord> ChangeAsync(Func<CampaignStatus, CampaignStatus> change) =>
        ChangeRecordAsync(record => record with { Status = change(record.Status) });

    public Task<CampaignRecord> ChangeRecordAsync(Func<CampaignRecord, CampaignRecord> change) => InTurnAsync(async () =>
    {
        while (true)
        {
            var current = await LoadAsync() ?? throw Missing();
            var next = change(current);
            if (next == current)
            {
                return current;
            }

            CampaignRecord? written = null;
            try
            {
                written = await store.UpdateAsync(next);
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

    public Task RemoveIfAsync(Func<CampaignRecord, bool> mayGo, Func<Task> removeParts) => InTurnAsync(async () =>
    {
        // The version check comes first: a twin may have sealed the campaign, and then its parts must stay.
        if (await LoadAsync() is { } record && mayGo(record) && await store.RemoveAsync(record))
        {
            await removeParts();
        }

        return _known = null;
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

using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>The records of an embedded run, whose inputs are safe in the user's files. They end with the process.</summary>
internal sealed class MemoryRecords(MemoryParts parts) : IRecordStore
{
    private readonly Dictionary<CampaignKey, CampaignRecord> _records = [];

    public Task<CampaignRecord?> FindAsync(CampaignKey key) => InTurn(() => _records.GetValueOrDefault(key));

    public Task<bool> AddAsync(CampaignRecord record) => InTurn(() => _records.TryAdd(record.Status.Key, record));

    public Task<CampaignRecord?> UpdateAsync(CampaignRecord record, params Part[] outdated) => InTurn(() =>
    {
        if (!IsCurrent(record))
        {
            return null;
        }

        parts.Remove(record.Status.Key, outdated);
        return _records[record.Status.Key] = record with { Version = record.Version + 1 };
    });

    public Task<bool> RemoveAsync(CampaignRecord record) => InTurn(() =>
    {
        if (!IsCurrent(record))
        {
            return false;
        }

        parts.RemoveAll(record.Status.Key);
        return _records.Remove(record.Status.Key);
    });

    private bool IsCurrent(CampaignRecord record) => _records.GetValueOrDefault(record.Status.Key)?.Version == record.Version;

    private Task<T> InTurn<T>(Func<T> work)
    {
        lock (_records)
        {
            return Task.FromResult(work());
        }
    }
}

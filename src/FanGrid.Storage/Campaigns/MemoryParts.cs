using System.Collections.Concurrent;
using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>The parts of an embedded run, held by reference: a million points are not copied in and out of a database.</summary>
internal sealed class MemoryParts : IPartStore
{
    private readonly ConcurrentDictionary<CampaignKey, ConcurrentDictionary<(Part, long), byte[]>> _campaigns = [];

    public Task<byte[]?> FindAsync(CampaignKey campaign, Part kind, long number) => Task.FromResult(Find(campaign, kind, number));

    public Task<Dictionary<long, byte[]>> FindRangeAsync(CampaignKey campaign, Part kind, long first, int count)
    {
        var found = new Dictionary<long, byte[]>();
        for (var number = first; number < first + count; number++)
        {
            if (Find(campaign, kind, number) is { } data)
            {
                found.Add(number, data);
            }
        }

        return Task.FromResult(found);
    }

    public Task AddAsync(CampaignKey campaign, Part kind, long number, byte[] data) =>
        Task.FromResult(Of(campaign).TryAdd((kind, number), data));

    public Task ReplaceAsync(CampaignKey campaign, Part kind, long number, byte[] data) =>
        Task.FromResult(Of(campaign)[(kind, number)] = data);

    public Task RemoveAsync(CampaignKey campaign, Part kind, long number) =>
        Task.FromResult(_campaigns.GetValueOrDefault(campaign)?.TryRemove((kind, number), out _));

    public void Remove(CampaignKey campaign, Part[] kinds)
    {
        if (kinds is not [] && _campaigns.TryGetValue(campaign, out var parts))
        {
            foreach (var key in parts.Keys.Where(key => kinds.Contains(key.Item1)))
            {
                parts.TryRemove(key, out _);
            }
        }
    }

    public void RemoveAll(CampaignKey campaign) => _campaigns.TryRemove(campaign, out _);

    private byte[]? Find(CampaignKey campaign, Part kind, long number) =>
        _campaigns.GetValueOrDefault(campaign)?.GetValueOrDefault((kind, number));

    private ConcurrentDictionary<(Part, long), byte[]> Of(CampaignKey campaign) => _campaigns.GetOrAdd(campaign, _ => []);
}

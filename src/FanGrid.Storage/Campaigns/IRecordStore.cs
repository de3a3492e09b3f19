using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>What a campaign's grain needs to keep its own record.</summary>
internal interface IRecordStore
{
    Task<CampaignRecord?> FindAsync(CampaignKey key);

    /// <summary>False if that revision is there already.</summary>
    Task<bool> AddAsync(CampaignRecord record);

    /// <summary>Gives the record at its next version, or null if another has written it since it was read.</summary>
    /// <param name="record">The record, with the version that was read.</param>
    /// <param name="outdated">Its parts of these kinds are removed in the same commit.</param>
    Task<CampaignRecord?> UpdateAsync(CampaignRecord record, params Part[] outdated);

    /// <summary>Removes it and its parts in one commit. False if another has written it since it was read.</summary>
    Task<bool> RemoveAsync(CampaignRecord record);
}

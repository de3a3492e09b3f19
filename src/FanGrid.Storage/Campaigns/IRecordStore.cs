using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>What a campaign's grain needs to keep its own record.</summary>
internal interface IRecordStore
{
    Task<CampaignRecord?> FindAsync(CampaignKey key);

    /// <summary>False if that revision is there already.</summary>
    Task<bool> AddAsync(CampaignRecord record);

    /// <summary>Gives the record at its next version, or null if another has written it since it was read.</summary>
    Task<CampaignRecord?> UpdateAsync(CampaignRecord record);

    /// <summary>False if another has written it since it was read.</summary>
    Task<bool> RemoveAsync(CampaignRecord record);
}

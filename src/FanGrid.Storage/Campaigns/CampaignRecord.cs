using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>One revision of a campaign, as its grain keeps it.</summary>
/// <param name="Job">What is to be worked out. It is fixed once the readings have come.</param>
/// <param name="Status">What came of it so far.</param>
/// <param name="Blocks">The number of blocks of readings; null until all have been received.</param>
/// <param name="Version">Raised by each write, so that of two activations of one grain only one can write.</param>
internal sealed record CampaignRecord(CampaignJob Job, CampaignStatus Status, int? Blocks = null, long Version = 1);

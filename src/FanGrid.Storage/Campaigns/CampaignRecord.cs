using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>One revision of a campaign, as its grain keeps it.</summary>
/// <param name="Job">What is to be worked out. It is fixed once the readings have come.</param>
/// <param name="Status">What came of it so far.</param>
/// <param name="Blocks">The number of blocks of readings; null until all have been received.</param>
/// <param name="Version">Raised by each write, so that of two activations of one grain only one can write.</param>
/// <param name="Attempt">The run that is going on, or that ended with its silo.</param>
internal sealed record CampaignRecord(
    CampaignJob Job, CampaignStatus Status, int? Blocks = null, long Version = 1, RunAttempt? Attempt = null)
{
    // Either takes one core some seconds.
    private const double MostSmallPoints = 50_000;
    private const double MostSmallTrials = 5e7;

    /// <summary>Large work waits in a queue of its own, so that it never holds up small work.</summary>
    public bool IsLarge => Status.Points > MostSmallPoints || Status.Points * Job.Options.ExpectedTrials > MostSmallTrials;
}

/// <summary>Is written when a run starts, and removed when it ends in any orderly way.</summary>
/// <param name="Silo">The address of the silo that runs it.</param>
/// <param name="StoredAfterCrash">If the run before it ended with its silo, a digest of the work that was stored by then.</param>
internal sealed record RunAttempt(string Silo, string? StoredAfterCrash = null);

namespace FanGrid.Grains;

/// <summary>
/// Keeps a campaign that brings its silo down from doing so for ever. One that was running when a silo died is a suspect.
/// If its next silo dies too, with no new work stored in between, it fails.
/// </summary>
internal sealed class CrashGuard(Store store, IClusterMembershipService cluster, ILocalSiloDetails local, TimeProvider time)
{
    /// <summary>Long enough for an innocent campaign to store something, before the next suspect may bring the silo down.</summary>
    private static readonly TimeSpan Probation = TimeSpan.FromSeconds(3);

    private readonly FairTurns _suspects = new(most: 1, mostForOne: 1);

    /// <summary>Waits until the campaign may start, and gives what to store with it while it runs.</summary>
    /// <param name="record">The campaign, as it was found in the store.</param>
    /// <param name="ended">Is cancelled when its run has ended, in any way.</param>
    /// <exception cref="FanGridException">It has ended with its silo twice.</exception>
    public async Task<RunAttempt> AdmitAsync(CampaignRecord record, CancellationToken ended)
    {
        var attempt = new RunAttempt(local.SiloAddress.ToParsableString());
        if (record.Attempt is not { } before || !HasDied(before.Silo))
        {
            return attempt;
        }

        var stored = await Outage.RideOutAsync(() => store.StoredParts.DigestOfWorkAsync(record.Status.Key), null, ended);
        if (stored == before.StoredAfterCrash)
        {
            throw Refusals.Conflict(Phrase.Of("service.crashed_twice"));
        }

        var turn = await _suspects.TakeAsync(record.Status.Rig ?? "", ended);
        EndProbationAsync(turn, ended).Ignore();
        return attempt with { StoredAfterCrash = stored };
    }

    public bool IsOwn(RunAttempt? attempt) => attempt?.Silo == local.SiloAddress.ToParsableString();

    private bool HasDied(string silo) =>
        cluster.CurrentSnapshot.Members.GetValueOrDefault(SiloAddress.FromParsableString(silo)) is null or { Status: SiloStatus.Dead };

    private async Task EndProbationAsync(IDisposable turn, CancellationToken ended)
    {
        using (turn)
        {
            await Task.Delay(Probation, time, ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}

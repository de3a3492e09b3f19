namespace FanGrid.Grains;

/// <summary>Makes a campaign's next revision. It shares the readings of the first and leaves every earlier one as it is.</summary>
internal sealed class Revisions(Store store, IGrainFactory grains, CampaignRunner runner, TimeProvider time)
{
    /// <param name="id">The campaign.</param>
    /// <param name="amendment">The change. If it is the latest one already, no revision is made.</param>
    /// <param name="check">Throws if the new job cannot be worked out.</param>
    public async Task<CampaignStatus> AmendAsync(string id, Amendment amendment, Action<CampaignJob> check)
    {
        RequireReason(amendment.Reason);
        await runner.RefuseIfQueueIsFullAsync();
        return await DeriveAsync(id, amendment.Reason, job =>
        {
            if (job.Amendments is [.., var last] && last == amendment)
            {
                return Task.FromResult<CampaignJob?>(null);
            }

            var next = job with
            {
                Amendments = [.. job.Amendments ?? [], amendment],
                Cause = null,
                InputsSha256 = CampaignJobs.Digest(
                    job.InputsSha256, amendment.Point, amendment.Row, amendment.Column, amendment.Value, amendment.Reason),
            };
            check(next);
            return Task.FromResult<CampaignJob?>(next);
        });
    }

    /// <summary>Changes the latest revision's job, again if another revision comes between. A change of null makes no revision.</summary>
    public async Task<CampaignStatus> DeriveAsync(string id, string reason, Func<CampaignJob, Task<CampaignJob?>> change)
    {
        while (true)
        {
            var latest = (await store.Campaigns.FindAsync((await store.Campaigns.RevisionsAsync(id))[^1].Key))!;
            if (await change(latest.Job) is not { } job)
            {
                return latest.Status;
            }

            var status = latest.Status with
            {
                Revision = latest.Status.Revision + 1,
                State = CampaignState.Queued,
                Revised = time.GetUtcNow(),
                Reason = reason,
                Flagged = 0,
                Rejected = 0,
                Trials = 0,
                Progress = 0,
                Verdict = null,
                Error = null,
                Changes = null,
            };
            if (await store.Campaigns.AddAsync(new CampaignRecord(job with { Version = CampaignJobs.Version }, status, latest.Blocks)))
            {
                // The revision is stored, so if this call is lost the sweep starts it.
                grains.Campaign(status.Key).Resume().Ignore();
                return status;
            }
        }
    }

    public static void RequireReason(string? reason)
    {
        if (string.IsNullOrWhiteSpace(reason) || reason.Length > 1000)
        {
            throw Refusals.Invalid("Give a reason of at most 1000 characters. It is kept with the revision.");
        }
    }
}

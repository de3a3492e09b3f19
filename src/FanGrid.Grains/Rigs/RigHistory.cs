namespace FanGrid.Grains;

/// <summary>A rig's revisions, and the work of carrying its corrections into its campaigns. It runs on its grain's turns.</summary>
internal sealed class RigHistory(string rig, Store store, Revisions revisions, CampaignCache cache, GridOptions options, TimeProvider time)
{
    private readonly HashSet<string> _knownTexts = [];

    public async Task RegisterAsync(string text)
    {
        var digest = CampaignJobs.Digest(text);
        if (!_knownTexts.Contains(digest))
        {
            if (_knownTexts.Count == 0 && !await store.Rigs.IsKnownAsync(rig) && await store.Rigs.CountAsync() >= options.MostRigs)
            {
                throw Refusals.TooLarge(Phrase.Of("service.too_many_rigs", options.MostRigs, rig));
            }

            await store.Rigs.AddTextAsync(rig, new RigRevision(0, digest, time.GetUtcNow(), Text: text));
            _knownTexts.Add(digest);
        }
    }

    /// <summary>Refuses a correction that fits none of the rig's campaigns, before anything is stored.</summary>
    public async Task<RigRevision> AddAsync(Correction correction)
    {
        Revisions.RequireReason(correction.Reason);
        var campaigns = 0;
        var fits = false;
        await foreach (var status in CampaignsAsync(correction))
        {
            if (await store.Campaigns.FindAsync(status.Key) is not { Job: var job })
            {
                continue;
            }

            campaigns++;
            if (fits = Corrections.Targets(cache.Campaign(job), correction.Instrument).Count > 0)
            {
                // Binding throws with what is wrong. A campaign further on that it does not fit gets a failed revision that says so.
                var corrected = cache.Campaign(Corrections.Apply(correction, job, cache.Campaign(job)) ?? job);
                CampaignLimits.CheckInstruments(corrected);
                break;
            }
        }

        if (!fits)
        {
            throw campaigns == 0
                ? Refusals.NotFound(Phrase.Of("service.no_campaign_on_days", rig))
                : Refusals.Invalid(
                    Phrase.Of("service.no_instrument", rig, correction.Instrument));
        }

        return await RecordAsync(correction);
    }

    /// <summary>Gives each campaign its revision for each pending correction, oldest first. Doing it twice changes nothing.</summary>
    public async Task ApplyPendingAsync()
    {
        while ((await store.Rigs.RevisionsAsync(rig)).Find(revision => revision.IsPending) is { Correction: { } correction } pending)
        {
            var cause = Corrections.CauseOf(rig, pending.Revision);
            await foreach (var status in CampaignsAsync(correction))
            {
                await revisions.DeriveAsync(status.Id, correction.Reason, async latest =>
                    await store.Campaigns.HasCauseAsync(status.Id, cause) ? null : Corrected(correction, latest.Job, cause));
            }

            await store.Rigs.SettleAsync(rig, pending.Revision);
        }
    }

    private CampaignJob? Corrected(Correction correction, CampaignJob job, string cause)
    {
        try
        {
            return Corrections.Apply(correction, job, cache.Campaign(job)) is { } next ? next with { Cause = cause } : null;
        }
        catch (InputException)
        {
            // Its rig no longer binds. The revision will fail with the cause, where the answer to the correction shows it.
            return job with { Cause = cause, Base = null };
        }
    }

    private async Task<RigRevision> RecordAsync(Correction correction)
    {
        while (true)
        {
            // The latest correction sent again is the same one; an older one sent again undoes those after it.
            var history = await store.Rigs.RevisionsAsync(rig);
            if (history.FindLast(revision => revision.Correction is not null) is { } last && last.Correction == correction)
            {
                return last;
            }

            var digest = CampaignJobs.Digest(history.Count, correction);
            var next = new RigRevision(history.Count + 1, digest, time.GetUtcNow(), Correction: correction, IsPending: true);
            if (await store.Rigs.AddAsync(rig, next))
            {
                return next;
            }
        }
    }

    private async IAsyncEnumerable<CampaignStatus> CampaignsAsync(Correction correction)
    {
        var search = new CampaignSearch { Rig = rig, From = correction.From, To = correction.To, Limit = 500 };
        while (await store.Campaigns.SearchAsync(search) is [.., var last] page)
        {
            foreach (var status in page.Where(
                status => status is { Points: > 0, State: not (CampaignState.Live or CampaignState.Cancelled or CampaignState.Withdrawn) }))
            {
                yield return status;
            }

            search = search with { After = (last.Date, last.Submitted, last.Id) };
        }
    }
}

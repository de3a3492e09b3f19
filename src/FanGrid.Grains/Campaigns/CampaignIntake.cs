namespace FanGrid.Grains;

/// <summary>The steps of a submission that check and change the store. They run on the turns of the campaign's grain.</summary>
internal sealed class CampaignIntake(Store store, ISiloMode mode, CampaignCache cache, TimeProvider time)
{
    public async Task<CampaignRecord> OpenAsync(CampaignLedger ledger, CampaignJob job, long points, byte[] fileFindings)
    {
        job.RefuseIfNewer();
        var record = await ledger.ReloadAsync();
        if (record is null)
        {
            record = await ledger.CreateAsync(await AdmitAsync(ledger.Key, job, points));
        }
        else
        {
            await mode.RefuseIfWithdrawnAsync(ledger.Key.Id);
        }

        // A live campaign learns its readings' digest only now, and stays live until they are sealed.
        // Another version may have sent some of them already, in blocks of another size.
        record = await ledger.ChangeRecordAsync(
            now => now.Status.State == CampaignState.Live && (now.Job != job || now.Status.Points != points)
                ? now with { Job = job, Status = now.Status with { Points = points } }
                : now,
            Part.Readings,
            Part.FileFindings);
        if (record.Blocks is null)
        {
            await store.Parts.AddAsync(ledger.Key, Part.FileFindings, 0, fileFindings);
        }

        return record;
    }

    public Task<CampaignRecord> SealAsync(CampaignLedger ledger, int blocks) => ledger.CheckAndChangeAsync(async now =>
    {
        if (now.Blocks is not null)
        {
            return now;
        }

        await mode.RefuseIfBlocksAreMissingAsync(ledger.Key, blocks);
        var state = now.Status.State == CampaignState.Live ? CampaignState.Queued : now.Status.State;
        return now with { Blocks = blocks, Status = now.Status with { State = state } };
    });

    private async Task<CampaignRecord> AdmitAsync(CampaignKey key, CampaignJob job, long points)
    {
        var campaign = cache.Campaign(job);
        await mode.AdmitAsync(job, campaign, points);
        return new CampaignRecord(job, CampaignJobs.FirstStatus(key.Id, campaign, time.GetUtcNow()) with { Points = points });
    }
}

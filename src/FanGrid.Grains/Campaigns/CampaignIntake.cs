namespace FanGrid.Grains;

/// <summary>The steps of a submission that check and change the store. They run on the turns of the campaign's grain.</summary>
internal sealed class CampaignIntake(RunServices silo, CampaignRunner runner, TimeProvider time)
{
    private Store Store => silo.Store;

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
            await RefuseIfWithdrawnAsync(ledger.Key);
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
            await Store.Parts.AddAsync(ledger.Key, Part.FileFindings, 0, fileFindings);
        }

        return record;
    }

    public Task<CampaignRecord> SealAsync(CampaignLedger ledger, int blocks) => ledger.CheckAndChangeAsync(async now =>
    {
        if (now.Blocks is not null)
        {
            return now;
        }

        // The first blocks may have been cleared away as an abandoned upload while the last were still on their way.
        if (Store.IsDurable && await Store.StoredParts.CountAsync(ledger.Key, Part.Readings, blocks) != blocks)
        {
            throw new FanGridException(FanGridError.Conflict, "Part of this upload was cleared away before its end came. Send it again.");
        }

        var state = now.Status.State == CampaignState.Live ? CampaignState.Queued : now.Status.State;
        return now with { Blocks = blocks, Status = now.Status with { State = state } };
    });

    public async Task RefuseIfWithdrawnAsync(CampaignKey key)
    {
        if (Store.IsDurable && await Store.Campaigns.FindLatestAsync(key.Id) is { Status: { State: CampaignState.Withdrawn } withdrawn })
        {
            throw Refusals.NotDone(withdrawn);
        }
    }

    private async Task<CampaignRecord> AdmitAsync(CampaignKey key, CampaignJob job, long points)
    {
        var campaign = silo.Models.Campaign(job);
        if (Store.IsDurable)
        {
            CampaignLimits.Check(campaign, job.Options, points);
            await runner.RefuseIfQueueIsFullAsync(campaign.RigId);
            await silo.Grains.Rig(campaign.RigId).Register(job.RigText(campaign));
        }

        return new CampaignRecord(job, CampaignJobs.FirstStatus(key.Id, campaign, time.GetUtcNow()) with { Points = points });
    }
}

using FanGrid.Files;

namespace FanGrid.Grains;

/// <summary>Turns what messages carry into what the methods compute with, and keeps the last few, since work comes in runs.</summary>
internal sealed class CampaignCache(Store store, ISiloMode mode, ComputeThreads threads)
{
    private readonly RecentCache<CampaignText, Campaign> _campaigns = new(mode.CachedCampaigns);
    private readonly RecentCache<(CampaignKey, string, long), Task<MonteCarloPlan>> _plans = new(256);

    public Campaign Campaign(CampaignJob job) => _campaigns.Get(job.Text(), () => CampaignParser.Parse(job.Text()));

    /// <summary>Spares an embedded silo from parsing what the command line has just parsed.</summary>
    public void Remember(CampaignFile file) => _campaigns.Get(file.Text, () => file.Campaign);

    /// <summary>All arithmetic starts here, so results never hold the numbers of a version other than the one they state.</summary>
    public Reduction Reduction(CampaignJob job, PointBlock readings) => job.Version == CampaignJobs.Version
        ? Campaign(job).Prepare(readings.Layout)
        : throw JobVersions.Mismatch(job);

    public PointBlock Readings(CampaignJob job, byte[] stored) => job.Readings(stored, Campaign(job));

    public Task<MonteCarloPlan> PlanAsync(Subject subject) => _plans.Get(KeyOf(subject), async () =>
    {
        var packed = subject.Readings ?? await store.Parts.GetAsync(subject.Campaign, Part.Selection, 0).ConfigureAwait(false);
        return await threads.RunAsync(() =>
        {
            var readings = PointBlock.FromBytes(packed);
            var options = subject.Job.Options.MonteCarlo()!;
            var reduction = Reduction(subject.Job, readings);
            return subject.ConclusionPart is { } part
                ? reduction.PlanConclusionMonteCarlo(readings, part, options)
                : reduction.PlanMonteCarlo(readings, 0, options);
        }).ConfigureAwait(false);
    }, isSpoilt: plan => plan.IsFaulted);

    // After a purge, the same revision of the same id may have other amendments.
    private static (CampaignKey, string, long) KeyOf(Subject subject) => (subject.Campaign, subject.Job.InputsSha256, subject.Number);
}

namespace FanGrid.Grains;

/// <summary>
/// No result mixes the numbers of two versions of FanGrid. Work that an older one began or submitted is begun anew from its
/// stored readings.
/// </summary>
internal static class JobVersions
{
    /// <summary>All that is worked out from the readings.</summary>
    public static Part[] ComputedParts { get; } =
        [Part.Results, Part.AmendedResults, Part.Simulation, Part.Checkpoint, Part.Selection, Part.Conclusion];

    public static bool IsOlder(this CampaignJob job) => Version.Parse(job.Version) < Version.Parse(CampaignJobs.Version);

    public static CampaignJob UnderThisVersion(this CampaignJob job) => job.Version == CampaignJobs.Version
        ? job
        : job with { Version = CampaignJobs.Version, ReadBy = job.ReadBy ?? job.Version, Base = null };

    public static void RefuseIfNewer(this CampaignJob job)
    {
        if (Version.Parse(job.Version) > Version.Parse(CampaignJobs.Version))
        {
            throw Mismatch(job);
        }
    }

    public static FanGridException Mismatch(CampaignJob job) =>
        Refusals.Conflict(Phrase.Of("service.newer_version", job.Version, CampaignJobs.Version));

    /// <summary>An older command line puts its own version on what it writes, so the results must say who worked them out.</summary>
    public static Finding? Note(CampaignJob job) => job.ReadBy is null
        ? null
        : Finding.Of(Files.FileFindings.FormatCode, Severity.Info, null, Phrase.Of("service.two_versions", job.ReadBy, job.Version));
}

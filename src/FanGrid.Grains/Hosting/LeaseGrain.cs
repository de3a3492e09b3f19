namespace FanGrid.Grains;

/// <summary>
/// Chooses one silo for a job, keyed by the job's name. Two may overlap for a moment, so the job must be safe to do twice.
/// </summary>
[Alias("fangrid.lease")]
internal interface ILeaseGrain : IGrainWithStringKey
{
    /// <summary>True if the job is this silo's. The holder keeps it by asking again.</summary>
    [Alias("claim"), ResponseTimeout("00:00:05")]
    Task<bool> Claim(SiloAddress silo);
}

[GrainType("lease")]
internal sealed class LeaseGrain(ISiloStatusOracle cluster, TimeProvider time) : Grain, ILeaseGrain
{
    private static readonly TimeSpan Term = TimeSpan.FromSeconds(15);

    private SiloAddress? _holder;
    private long _renewed;

    public Task<bool> Claim(SiloAddress silo)
    {
        if (_holder is null || _holder.Equals(silo) || cluster.IsDeadSilo(_holder) || time.GetElapsedTime(_renewed) > Term)
        {
            _holder = silo;
            _renewed = time.GetTimestamp();
        }

        return Task.FromResult(_holder.Equals(silo));
    }
}

namespace FanGrid.Grains;

/// <summary>How far a running campaign is. It is not stored: a run that resumes finds it again from the stored parts.</summary>
internal sealed class CampaignProgress(long points, Signal changed, TimeProvider time)
{
    private static readonly TimeSpan PaceSettlesAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PaceWindow = TimeSpan.FromSeconds(15);

    private readonly long _started = time.GetTimestamp();
    private long _flagged;
    private long _rejected;
    private long _trials;
    private double _done;
    private Mark? _older;
    private Mark? _newer;

    /// <summary>The number of blocks, from the first, whose results are complete.</summary>
    public int Blocks { get; private set; }

    /// <summary>The Monte Carlo work of the conclusion, counted in points.</summary>
    public double ConclusionWeight { get; set; }

    public void Advance(double pointsDone, long trials = 0)
    {
        _done += pointsDone;
        _trials += trials;
    }

    /// <summary>Follows one Monte Carlo run that counts for so many points.</summary>
    public Action<MonteCarloProgress> Follow(double weight)
    {
        var last = new MonteCarloProgress(0, 0);
        return now =>
        {
            Advance(weight * (now.Fraction - last.Fraction), now.Trials - last.Trials);
            last = now;
        };
    }

    public void CompleteBlock(ReadOnlySpan<byte> statuses)
    {
        _flagged += statuses.Count((byte)PointStatus.Flagged);
        _rejected += statuses.Count((byte)PointStatus.Rejected);
        Blocks++;
        changed.Raise();
    }

    public CampaignStatus Describe(CampaignStatus status)
    {
        var fraction = Math.Clamp(_done / Math.Max(1, points + ConclusionWeight), 0, 1);
        return status with
        {
            Flagged = _flagged,
            Rejected = _rejected,
            Trials = _trials,
            Progress = fraction,
            SecondsLeft = SecondsLeft(new Mark(time.GetElapsedTime(_started), fraction)),
        };
    }

    // The pace is that of the recent past, so it follows silos that join and leaves out work that was found done.
    private double? SecondsLeft(Mark now)
    {
        if (now.Time < PaceSettlesAfter)
        {
            return null;
        }

        if (_newer is not { } newer || now.Time - newer.Time > PaceWindow)
        {
            _older = _newer ?? now;
            _newer = now;
        }

        var since = _older!.Value;
        return now.Fraction > since.Fraction
            ? Math.Round((now.Time - since.Time).TotalSeconds * (1 - now.Fraction) / (now.Fraction - since.Fraction), 1)
            : null;
    }

    private readonly record struct Mark(TimeSpan Time, double Fraction);
}

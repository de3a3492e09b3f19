using FanGrid.Reports;

namespace FanGrid.Cli;

/// <summary>Counts what became of the campaigns of one command, and gives its exit status.</summary>
internal sealed class CampaignCounts
{
    private int _reduced;
    private int _withErrors;
    private int _failed;

    public ExitStatus Status => (_reduced, _withErrors + _failed) switch
    {
        (0, _) => ExitStatus.NothingDone,
        (_, 0) => ExitStatus.AllReduced,
        _ => ExitStatus.SomeRejected,
    };

    public void Add(CampaignDigest digest, Conclusion conclusion)
    {
        Interlocked.Increment(ref _reduced);
        if (digest.Rejected > 0 || digest.Subject.Findings(conclusion).Any(finding => finding.Severity == Severity.Error))
        {
            Interlocked.Increment(ref _withErrors);
        }
    }

    public void AddFailure() => Interlocked.Increment(ref _failed);

    public override string ToString() =>
        $"{_reduced + _failed:N0} campaigns: {_reduced - _withErrors:N0} reduced whole, "
        + $"{_withErrors:N0} with rejected points, {_failed:N0} failed.";
}

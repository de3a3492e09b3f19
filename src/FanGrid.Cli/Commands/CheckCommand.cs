using System.CommandLine;
using FanGrid.Reports;

namespace FanGrid.Cli;

internal sealed class CheckCommand : Subcommand
{
    private readonly Argument<string[]> _paths = Paths();

    public CheckCommand()
        : base("check", "Read and validate campaigns, and write nothing.", "fangrid check campaign.yaml", "fangrid check backlog") =>
        Arguments.Add(_paths);

    protected override Task<ExitStatus> RunAsync(ParseResult parsed, TextWriter output, TextWriter errors, CancellationToken cancellation)
    {
        var targets = Targets.Find(parsed.GetValue(_paths)!);
        var tally = new Tally();
        foreach (var target in targets.Campaigns)
        {
            try
            {
                var (digest, conclusion) = Check(target, cancellation);
                output.WriteLine(Messages.Printable($"{target.Path}: {digest.Counts(Language.English)}"));
                errors.Write(Messages.Findings(target.Path, digest, conclusion, Severity.Warning));
                tally.Add(digest, conclusion);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                errors.WriteLine(Messages.Of(error, target.Path));
                tally.AddFailure();
            }
        }

        return Task.FromResult(tally.Status);
    }

    // Many faults of readings show only in the formulas, so the points are reduced, and their results dropped.
    private static (CampaignDigest, Conclusion) Check(Target target, CancellationToken cancellation)
    {
        var file = target.Open();
        var readings = file.OpenReadings();
        var reduction = file.Campaign.Prepare(readings.Layout);
        var digest = new CampaignDigest(new ReportSubject(reduction, new Provenance(""), readings.Findings, new ReportOptions()));
        var selection = new PointSelection();
        foreach (var block in readings.Blocks())
        {
            cancellation.ThrowIfCancellationRequested();
            digest.Add(block, reduction.Reduce(block, ResultDetail.Values));
            selection.Add(block);
        }

        return (digest, reduction.Conclude(selection.ToBlock()));
    }
}

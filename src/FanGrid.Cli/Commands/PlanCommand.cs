using System.CommandLine;

namespace FanGrid.Cli;

internal sealed class PlanCommand : Subcommand
{
    private readonly Argument<string[]> _paths = Paths();

    public PlanCommand()
        : base(
            "plan",
            "Before a test: the uncertainty to expect, the input that limits it, and a compressor's nozzle and buffer.",
            "fangrid plan campaign.yaml") =>
        Arguments.Add(_paths);

    protected override Task<ExitStatus> RunAsync(ParseResult parsed, TextWriter output, TextWriter errors, CancellationToken cancellation)
    {
        int planned = 0, failed = 0;
        foreach (var target in Targets.Find(parsed.GetValue(_paths)!).Campaigns)
        {
            try
            {
                var file = target.Open();
                var (block, origin) = ExpectedReadings.Of(file);
                output.Write(Messages.Printable(TestPlan.Render(file.Campaign.Prepare(block.Layout), block, origin)));
                planned++;
            }
            catch (InputException error)
            {
                errors.WriteLine(Messages.Of(error, target.Path));
                failed++;
            }
        }

        return Task.FromResult(failed == 0 ? ExitStatus.AllReduced : planned > 0 ? ExitStatus.SomeRejected : ExitStatus.NothingDone);
    }
}

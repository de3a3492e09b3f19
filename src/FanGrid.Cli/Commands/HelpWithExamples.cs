using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FanGrid.Cli;

/// <summary>The usual help, and then the command's examples; for <c>fangrid</c> itself, the first of each command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var status = usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as Subcommand)?.Examples ?? command.Subcommands.OfType<Subcommand>().Select(inner => inner.Examples[0]);
        parseResult.InvocationConfiguration.Output.WriteLine($"Examples:\n  {string.Join("\n  ", examples)}");
        return status;
    }
}

using System.CommandLine;

namespace FanGrid.Cli;

internal enum ExitStatus
{
    AllReduced = 0,
    SomeRejected = 1,
    NothingDone = 2,

    /// <summary>The shell's own number for Ctrl+C.</summary>
    Interrupted = 130,
}

/// <summary>One command of <c>fangrid</c>. It may throw: <see cref="FanGridCommand"/> turns that into a message.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(async (parsed, cancellation) =>
            (int)await RunAsync(parsed, parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error, cancellation));
    }

    public IReadOnlyList<string> Examples { get; }

    protected abstract Task<ExitStatus> RunAsync(ParseResult parsed, TextWriter output, TextWriter errors, CancellationToken cancellation);

    /// <summary>An option that takes a whole number in a range.</summary>
    protected static Option<int?> WholeNumber(string name, int least, int most, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (!int.TryParse(text, out var number) || number < least || number > most)
            {
                result.AddError($"{name} must be a whole number from {least} to {most}, not '{text}'.");
            }

            return number;
        },
    };

    protected static Option<string?> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    protected static Option<int?> Threads() =>
        WholeNumber("--threads", 1, 1024, "The most threads to compute on. Default: one for each core.");

    protected static Option<string?> ClusterCertificate() =>
        Text("--cluster-certificate", "FILE", "The cluster's certificate and private key in one PEM file, for mutual TLS.");

    protected static Argument<string[]> Paths() => new("PATH")
    {
        Description = "A campaign file, or a folder to search for campaign.yaml and *.campaign.yaml.",
        Arity = ArgumentArity.OneOrMore,
        Validators =
        {
            result =>
            {
                // An argument takes any word, so a mistyped option would be looked for as a file.
                foreach (var token in result.Tokens.Where(token => token.Value.StartsWith('-') && !Path.Exists(token.Value)))
                {
                    var known = ((System.CommandLine.Parsing.CommandResult)result.Parent!).Command.Options.Select(option => option.Name);
                    result.AddError($"There is no option {token.Value}. {Spelling.Advise(token.Value, [.. known])}");
                }
            },
        },
    };

    /// <summary>For secrets, which on the command line would show in the list of processes.</summary>
    protected static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    protected void AddOptions(params Option[] options) => Array.ForEach(options, Options.Add);
}

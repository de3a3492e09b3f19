using System.CommandLine;

namespace FanGrid.Cli;

internal sealed class InitCommand : Subcommand
{
    private readonly Argument<string?> _template = new("TEMPLATE")
    {
        Description = "The kind of rig. Without it, the templates are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string?> _folder = new("DIR")
    {
        Description = "Where to write the files. Default: a folder named after the template.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public InitCommand()
        : base("init", "Write a commented, runnable campaign to start from.", "fangrid init", "fangrid init outlet-chamber my-test")
    {
        Arguments.Add(_template);
        Arguments.Add(_folder);
    }

    protected override Task<ExitStatus> RunAsync(ParseResult parsed, TextWriter output, TextWriter errors, CancellationToken cancellation)
    {
        if (parsed.GetValue(_template) is not { } typed)
        {
            output.WriteLine("Choose one, as in 'fangrid init outlet-chamber':");
            Array.ForEach(Templates.Names, name => output.WriteLine($"  {name,-20}{Templates.Describe(name)}"));
            return Task.FromResult(ExitStatus.AllReduced);
        }

        var template = Array.Find(Templates.Names, name => Spelling.SameKeyword(typed, name))
            ?? throw new InputException([$"There is no template '{typed}'. {Spelling.Advise(typed, Templates.Names)}"]);
        var folder = parsed.GetValue(_folder) ?? template;
        if (Templates.Files.Select(file => Path.Combine(folder, file)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(new Place(taken), "this file exists, and nothing was written. Name another folder.");
        }

        Directory.CreateDirectory(folder);
        Array.ForEach(Templates.Files, file => File.WriteAllText(Path.Combine(folder, file), Templates.Read(template, file)));
        output.WriteLine($"Wrote {string.Join(", ", Templates.Files)} to {folder}. The readings are made up.");
        output.WriteLine($"Next: fangrid run {Path.Combine(folder, Templates.Files[0])}");
        return Task.FromResult(ExitStatus.AllReduced);
    }
}

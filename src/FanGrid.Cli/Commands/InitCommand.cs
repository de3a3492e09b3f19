using System.CommandLine;
using FanGrid.Files;
using FanGrid.Metrology;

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

    private readonly Option<string?> _from = Text(
        "--from", "SHEET", "Draft a campaign from the headers of your own readings. Without TEMPLATE, the best fit is taken.");

    public InitCommand()
        : base(
            "init",
            "Write a commented, runnable campaign to start from.",
            "fangrid init",
            "fangrid init outlet-chamber my-test",
            "fangrid init --from readings.xlsx")
    {
        Options.Add(_from);
        Arguments.Add(_template);
        Arguments.Add(_folder);
    }

    protected override Task<ExitStatus> RunAsync(ParseResult parsed, TextWriter output, TextWriter errors, CancellationToken cancellation)
    {
        if (parsed.GetValue(_from) is { } sheet)
        {
            Draft(sheet, parsed.GetValue(_template), parsed.GetValue(_folder), output);
            return Task.FromResult(ExitStatus.AllReduced);
        }

        if (parsed.GetValue(_template) is not { } typed)
        {
            output.WriteLine("Choose one, as in 'fangrid init outlet-chamber':");
            Array.ForEach(Templates.Names, name => output.WriteLine($"  {name,-20}{Templates.Describe(name)}"));
            return Task.FromResult(ExitStatus.AllReduced);
        }

        var template = Named(typed) ?? throw NoSuchTemplate(typed);
        var folder = parsed.GetValue(_folder) ?? template;
        if (Templates.Files.Select(file => Path.Combine(folder, file)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw Taken(taken);
        }

        Directory.CreateDirectory(folder);
        Array.ForEach(Templates.Files, file => File.WriteAllText(Path.Combine(folder, file), Templates.Read(template, file)));
        output.WriteLine($"Wrote {string.Join(", ", Templates.Files)} to {folder}. The readings are made up.");
        output.WriteLine($"Next: fangrid run {Path.Combine(folder, Templates.Files[0])}");
        return Task.FromResult(ExitStatus.AllReduced);
    }

    private static string? Named(string? typed) => Array.Find(Templates.Names, name => Spelling.SameKeyword(typed, name));

    private static InputException NoSuchTemplate(string typed) =>
        new([new InputProblem(Phrase.Of("planning.no_template", typed, Spelling.Advise(typed, Templates.Names)))]);

    private static InputException Taken(string path) =>
        new(new Place(path), Phrase.Of("planning.file_exists"));

    /// <summary>One word after the sheet is a template if there is one of that name, and else the folder.</summary>
    private static void Draft(string sheet, string? first, string? second, TextWriter output)
    {
        var template = Named(first);
        if (template is null && first is not null && (second is not null || Spelling.Nearest(first, Templates.Names) is not null))
        {
            throw NoSuchTemplate(first);
        }

        var fit = SheetFit.Best(CampaignFile.SourceOf(sheet, Path.GetFileName(sheet)), template is null ? Templates.Names : [template]);
        var folder = second ?? (template is null ? first : null) ?? Path.GetDirectoryName(sheet) ?? "";
        string[] paths = [Path.Combine(folder, Templates.Files[0]),
            Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(sheet)}.campaign.yaml")];
        var path = Array.Find(paths, candidate => !Path.Exists(candidate)) ?? throw Taken(paths[^1]);
        var fullFolder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        var draft = new CampaignDraft(fit, Path.GetRelativePath(fullFolder, sheet));
        File.WriteAllText(path, draft.Text);

        string[] lines =
        [
            $"Wrote {path}. {fit.Measured.Count()} columns of the sheet are known as channels.",
            $"Its rig is that of the template {fit.Template}. If yours is of another kind, name a template; 'fangrid init' lists them.",
            draft.Needs.Count == 0 ? "It needs nothing more." : "It still needs:",
            .. draft.Needs.Select(need => $"  - {need}"),
            $"Next: fangrid check {path}",
        ];
        Array.ForEach(lines, line => output.WriteLine(Messages.Printable(line)));
    }
}

using FanGrid.Files;
using FanGrid.Grains;
using FanGrid.Metrology;

namespace FanGrid.Cli;

/// <summary>One campaign to run, and its folder below the output folder. With a fault, it is a path that gave no campaign.</summary>
internal sealed record Target(string Path, string Folder, InputException? Fault = null)
{
    public CampaignFile Open() => Fault is null ? CampaignFile.Open(Path) : throw Fault;
}

/// <summary>The campaigns that the paths of a command line stand for.</summary>
/// <param name="Campaigns">Each once, and each with a folder of its own.</param>
/// <param name="IsBacklog">False only for one campaign file, which gets no summary.</param>
internal sealed record Targets(IReadOnlyList<Target> Campaigns, bool IsBacklog)
{
    public static Targets Find(string[] paths)
    {
        if (paths.Contains(""))
        {
            throw Refusals.Invalid(Phrase.Of("command.empty_path"));
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var found = paths
            .SelectMany(path => Below(path).Select(
                target => paths.Length == 1 ? target : target with { Folder = $"{NameOf(path)}/{target.Folder}".Trim('/') }))
            .DistinctBy(target => Path.GetFullPath(target.Path))
            .Select(target => target with { Folder = Free(target.Folder) })
            .ToList();
        return found is [{ Fault: { } fault }] ? throw fault : new Targets(found, paths.Length > 1 || Directory.Exists(paths[0]));

        string Free(string wanted) =>
            Enumerable.Range(1, int.MaxValue - 1).Select(copy => copy == 1 ? wanted : $"{wanted}-{copy}").First(taken.Add);
    }

    private static IEnumerable<Target> Below(string path)
    {
        try
        {
            if (!Directory.Exists(path))
            {
                return [new Target(path, "")];
            }

            return Backlog.Find(path) is [_, ..] entries
                ? entries.Select(entry => new Target(entry.Path, entry.OutputFolder, entry.Fault))
                : throw new InputException(new Place(path), Phrase.Of("command.no_campaigns"));
        }
        catch (InputException fault)
        {
            return [new Target(path, "", fault)];
        }
    }

    /// <summary>A folder's own name; for a file, its name without the endings, or its folder's where that is just "campaign".</summary>
    private static string NameOf(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var name = Directory.Exists(full) ? Path.GetFileName(full) : $".{Path.GetFileNameWithoutExtension(full)}";
        name = name.EndsWith(".campaign", StringComparison.OrdinalIgnoreCase) ? name[..^".campaign".Length] : name;
        return name.Trim('.') is { Length: > 0 } own ? own : Path.GetFileName(Path.GetDirectoryName(full)) ?? "";
    }
}

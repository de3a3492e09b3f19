namespace FanGrid.Cli;

/// <summary>The folders of examples/, which are built into the tool as the templates of <c>init</c>.</summary>
internal static class Templates
{
    private const string Prefix = "templates/";

    public static string[] Files { get; } = ["campaign.yaml", "rig.yaml", "readings.csv"];

    public static string[] Names { get; } =
        [.. Resources.Where(IsTemplate).Select(resource => Normalise(resource).Split('/')[1]).Distinct().Order(StringComparer.Ordinal)];

    private static string[] Resources => typeof(Templates).Assembly.GetManifestResourceNames();

    /// <summary>The first comment of its campaign file.</summary>
    public static string Describe(string template) => Read(template, Files[0]).Split('\n')[0].TrimStart('#').Trim();

    public static string Read(string template, string file)
    {
        var name = Resources.Single(resource => Normalise(resource) == $"{Prefix}{template}/{file}");
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static bool IsTemplate(string resource) => resource.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>A build on Windows names a resource with backslashes.</summary>
    private static string Normalise(string resource) => resource.Replace('\\', '/');
}

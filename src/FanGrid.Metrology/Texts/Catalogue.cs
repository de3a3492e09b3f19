using System.Collections.Concurrent;
using System.Reflection;
using System.Text;

namespace FanGrid.Metrology;

/// <summary>
/// The words of every <see cref="Phrase"/>. The key <c>area.name</c> stands in the file <c>area.en.txt</c>, which lies beside
/// the code that uses it, and in one such file for each other language. A line is <c>name = text</c>. In the text, {0} is
/// the first argument, \s is a space at either end, and \n ends a line.
/// </summary>
internal static class Catalogue
{
    public const string English = "en";

    /// <summary>A stored phrase may come from a layer that has not been loaded yet, so the layers are named here.</summary>
    private static readonly string[] Layers =
    [
        "FanGrid.Metrology", "FanGrid.Methods", "FanGrid.Files", "FanGrid.Reports", "FanGrid.Live", "FanGrid.Campaigns",
        "FanGrid.Client", "FanGrid.Storage", "FanGrid.Grains", "FanGrid.Server", "fangrid",
    ];

    private static readonly ConcurrentDictionary<(string Area, string Language), Dictionary<string, string>> Areas = new();
    private static readonly ConcurrentDictionary<(string Key, string Language), CompositeFormat> Formats = new();

    public static CompositeFormat? Find(string key, string language)
    {
        if (Formats.TryGetValue((key, language), out var format))
        {
            return format;
        }

        var dot = key.IndexOf('.', StringComparison.Ordinal);
        return dot > 0 && Area(key[..dot], language).TryGetValue(key[(dot + 1)..], out var text)
            ? Formats.GetOrAdd((key, language), CompositeFormat.Parse(text))
            : null;
    }

    /// <summary>The texts of one file, by their names without the area. It is empty if there is no such file.</summary>
    public static IReadOnlyDictionary<string, string> Area(string area, string language) => Areas.GetOrAdd((area, language), Load);

    public static Dictionary<string, string> Parse(string file) => file.Split('\n')
        .Where(line => line.Contains('=', StringComparison.Ordinal) && !line.StartsWith('#'))
        .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
        .ToDictionary(parts => parts[0], parts => Unescaped(parts[1]), StringComparer.Ordinal);

    private static string Unescaped(string text) =>
        text.Replace(@"\s", " ", StringComparison.Ordinal).Replace(@"\n", "\n", StringComparison.Ordinal);

    private static Dictionary<string, string> Load((string Area, string Language) file)
    {
        foreach (var layer in Layers)
        {
            if (Installed(layer)?.GetManifestResourceStream($"{file.Area}.{file.Language}.txt") is { } stream)
            {
                using var reader = new StreamReader(stream);
                return Parse(reader.ReadToEnd());
            }
        }

        return [];
    }

    private static Assembly? Installed(string layer)
    {
        try
        {
            return Assembly.Load(layer);
        }
        catch (FileNotFoundException)
        {
            // A user's program has only the packages that it asked for.
            return null;
        }
    }
}

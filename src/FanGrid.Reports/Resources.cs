using System.Reflection;

namespace FanGrid.Reports;

/// <summary>The text files that are compiled into this assembly, or into another.</summary>
internal static class Resources
{
    public static string Text(string name, Assembly? assembly = null)
    {
        using var reader = new StreamReader((assembly ?? typeof(Resources).Assembly).GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>The texts of this assembly's files <c>prefix*.txt</c>, in the order of their names.</summary>
    public static IEnumerable<string> TextsStartingWith(string prefix) => typeof(Resources).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(prefix, StringComparison.Ordinal) && name.EndsWith(".txt", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal)
        .Select(name => Text(name));
}

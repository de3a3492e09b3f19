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
}

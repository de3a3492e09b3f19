using System.Text.RegularExpressions;

namespace FanGrid.Methods.Tests;

public class FolderTests
{
    private static readonly string Root = Repository.PathOf("src", "FanGrid.Methods");

    [Fact]
    public void Only_the_list_of_standards_uses_a_standards_folder()
    {
        var standards = Directory.GetDirectories(Path.Combine(Root, "Standards"));
        var sources = Directory.GetDirectories(Root).Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            .ToDictionary(path => path, CodeOf);
        var uses =
            from standard in standards
            let inside = standard + Path.DirectorySeparatorChar
            from own in sources.Where(source => source.Key.StartsWith(inside, StringComparison.Ordinal))
            from type in TypesIn(own.Value)
            from other in sources.Where(source => !source.Key.StartsWith(inside, StringComparison.Ordinal))
            where Regex.IsMatch(other.Value, $@"(?<![.\w]){type}\b")
            select $"{Path.GetFileName(other.Key)} uses {Path.GetFileName(standard)}";

        Assert.Equal(Standards.All.Count, standards.Length);
        Assert.Equal(standards.Select(standard => $"Standards.cs uses {Path.GetFileName(standard)}"), uses);
    }

    /// <summary>A file without its comments and strings.</summary>
    private static string CodeOf(string path) => Regex.Replace(File.ReadAllText(path), @"//.*|""(?:[^""\\\n]|\\.)*""", "");

    private static IEnumerable<string> TypesIn(string code) => Regex
        .Matches(code, @"^(?:internal|public) .*?(?:class|record|interface|struct|enum) (?!struct)(\w+)", RegexOptions.Multiline)
        .Select(match => match.Groups[1].Value);
}

using System.Text.Json.Nodes;

namespace FanGrid.Testing;

/// <summary>The campaigns under tests/cases, and the tolerances within which their results must hold.</summary>
internal static class ReferenceCases
{
    public static string Folder { get; } = Repository.PathOf("tests", "cases");

    public static string[] Names { get; } =
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    /// <summary>Every figure of a case that a results.json misses; none if the case holds.</summary>
    public static List<string> Misses(string name, string resultsJson)
    {
        var misses = new List<string>();
        Compare(JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, name, "expected.json"))), JsonNode.Parse(resultsJson), name, misses);
        return misses;
    }

    /// <summary>The cases' u leaves out what the gaps between points and the scatter between runs add.</summary>
    private static double? WithoutLaterComponents(JsonNode result)
    {
        var share = (result["budget"]?.AsArray() ?? []).Where(line => (string?)line!["input"] is "interpolation" or "run_scatter")
            .Sum(line => (double)line!["share"]!);
        return (double?)result["u"] * Math.Sqrt(1 - share);
    }

    private static void Compare(JsonNode? expected, JsonNode? actual, string path, List<string> misses)
    {
        switch (expected, actual)
        {
            case (JsonObject result, JsonObject) when result.ContainsKey("value"):
                var part = path.Contains(".points[", StringComparison.Ordinal) ? 0.005 : 0.02;
                foreach (var (key, figure) in result)
                {
                    var (want, got) = ((double)figure!, key == "u" ? WithoutLaterComponents(actual) : (double?)actual[key]);
                    if (!(Math.Abs(
                        got - want ?? double.NaN) <= (key == "value" ? 1e-6 * Math.Abs(want) + 1e-4 * (double)result["u"]! : part * want)))
                    {
                        misses.Add($"{path}.{key} is {got}, not {want}");
                    }
                }

                break;
            case (JsonObject map, JsonObject):
                map.ToList().ForEach(entry => Compare(entry.Value, actual[entry.Key], $"{path}.{entry.Key}", misses));
                break;
            case (JsonArray list, JsonArray other) when list.Count == other.Count:
                Enumerable.Range(0, list.Count).ToList().ForEach(i => Compare(list[i], other[i], $"{path}[{i}]", misses));
                break;
            case var _ when !JsonNode.DeepEquals(expected, actual):
                misses.Add($"{path} is missing, or not like the expected {expected?.GetValueKind()}");
                break;
        }
    }
}

using System.Globalization;
using System.Text.Json.Nodes;
using FanGrid.Files;
using FanGrid.Methods;

namespace FanGrid.Cli.Tests;

/// <summary>The <c>want.yaml</c> of a folder under tests/inputs. The README there explains its keys.</summary>
internal sealed class Want(string folder)
{
    private const double UsualTolerance = 0.003;

    private readonly MapSetting _want = YamlTree.Parse(File.ReadAllText(Path.Combine(folder, "want.yaml")), "want.yaml");

    public string[] Flags => [.. Texts(_want.Find("flags"))];

    public int Status => (int)(Number(_want.Find("status")) ?? 0);

    /// <summary>Everything that is wanted and not given; nothing if the input holds.</summary>
    /// <param name="results">The results.json, or null if the run wrote none.</param>
    /// <param name="messages">What the run printed about this input.</param>
    public IEnumerable<string> Misses(JsonNode? results, string messages)
    {
        var findings = Findings(results).ToList();
        var warnings = findings.Where(finding => finding.IsWarning).Select(finding => finding.Text).ToList();
        var everything = messages + string.Concat(findings.Select(finding => finding.Text));
        return
        [
            .. PointMisses(results),
            .. Texts(_want.Find("warns")).Where(word => !warnings.Exists(text => text.Contains(word, StringComparison.Ordinal)))
                .Select(word => $"no warning has '{word}'"),
            .. Texts(_want.Find("says")).Where(word => !everything.Contains(word, StringComparison.Ordinal))
                .Select(word => $"nothing says '{word}'"),
            .. VerdictMisses(results?["curves"]?.AsArray().FirstOrDefault()),
            .. RangeMisses("relative_U", name => results?["points"]?[0]?["results"]?[name], isRelative: true),
            .. RangeMisses("summary_U", name => results?["summary"]?[name], isRelative: false),
        ];
    }

    private static IEnumerable<string> Texts(Setting? list) => Items(list).Cast<TextSetting>().Select(item => item.Text);

    private static IReadOnlyList<Setting> Items(Setting? list) => (list as ListSetting)?.Items ?? [];

    private static IReadOnlyList<SettingEntry> Entries(Setting? map) => (map as MapSetting)?.Entries ?? [];

    private static double? Number(Setting? setting) =>
        setting is TextSetting text ? double.Parse(text.Text, CultureInfo.InvariantCulture) : null;

    private static IEnumerable<(bool IsWarning, string Text)> Findings(JsonNode? results) =>
        from owner in new[] { results }.Concat(results?["points"]?.AsArray() ?? []).Concat(results?["curves"]?.AsArray() ?? [])
        from finding in owner?["findings"]?.AsArray() ?? []
        select ((string?)finding["severity"] == "warning", $"{finding["code"]} {finding["clause"]} {finding["message"]}\n");

    private static double? Figure(JsonNode? point, string name) => name.Split('.') switch
    {
        [var result] => (double?)point?["results"]?[result]?["value"],
        [var result, "U"] => (double?)point?["results"]?[result]?["U"],
        [var conversion, var result] => (double?)point?["converted"]?[conversion]?[result]?["value"],
        _ => throw new FormatException($"'{name}' is not the name of a result."),
    };

    private IEnumerable<string> PointMisses(JsonNode? results)
    {
        var wanted = Items(_want.Find("points"));
        var points = results?["points"]?.AsArray() ?? [];
        if (wanted.Count > 0 && wanted.Count != points.Count)
        {
            yield return $"there are {points.Count} points, not {wanted.Count}";
            yield break;
        }

        var tolerance = Number(_want.Find("within")) ?? UsualTolerance;
        foreach (var (index, point) in wanted.Index())
        {
            foreach (var (name, value) in Entries(point))
            {
                var got = Figure(points[index], name.Text);
                var text = ((TextSetting)value).Text;
                var holds = text switch
                {
                    "null" or "" => got is null,
                    "any" => got is not null,
                    _ => got is { } figure && Math.Abs(figure - Number(value)!.Value) <= tolerance * Math.Abs(Number(value)!.Value),
                };
                if (!holds)
                {
                    yield return $"point {index + 1}: {name.Text} is {got}, not {text}";
                }
            }
        }
    }

    private IEnumerable<string> VerdictMisses(JsonNode? curve)
    {
        if (_want.Find("verdict") is { } verdicts && !Texts(verdicts).Contains((string?)curve?["verdict"]))
        {
            yield return $"the verdict is {curve?["verdict"]}";
        }

        foreach (var (name, truth) in Entries(_want.Find("duty_covers")))
        {
            var duty = curve?["duty"]?[name.Text];
            if (duty is null || Math.Abs((double)duty["value"]! - Number(truth)!.Value) > (double)duty["U"]!)
            {
                yield return $"the duty's {name.Text}, {duty?["value"]} ± {duty?["U"]}, does not cover {Number(truth)}";
            }
        }
    }

    private IEnumerable<string> RangeMisses(string key, Func<string, JsonNode?> find, bool isRelative)
    {
        foreach (var (name, range) in Entries(_want.Find(key)))
        {
            var result = find(name.Text);
            var figure = (double?)result?["U"] / (isRelative ? (double?)result?["value"] : 1);
            if (!(figure >= Number(Items(range)[0]) && figure <= Number(Items(range)[1])))
            {
                yield return $"{key} of {name.Text} is {figure}";
            }
        }
    }
}

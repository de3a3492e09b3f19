using System.Text.Json.Nodes;
using Json.Schema;

namespace FanGrid.Files.Tests;

/// <summary>The published JSON Schema accepts what FanGrid accepts.</summary>
public class SchemaTests
{
    private static readonly string[] CaseFolders = Directory.GetDirectories(Repository.PathOf("tests", "cases"));

    [Fact]
    public void Every_case_is_valid_and_a_slip_is_not()
    {
        Assert.All(CaseFolders, folder =>
            Assert.True(IsValid("campaign", Tree(folder, "campaign.yaml")) && IsValid("rig", Tree(folder, "rig.yaml")), folder));
        Assert.True(IsValid("campaign", YamlTree.Parse(Yaml, "")));
        Assert.False(IsValid("campaign", YamlTree.Parse(Yaml.Replace("630 mm", "630"), "")));
        Assert.False(IsValid("campaign", YamlTree.Parse(Yaml.Replace("side:", "sid:"), "")));
    }

    [Fact]
    public void Every_example_and_every_input_of_a_lab_is_valid()
    {
        string[] folders = [Repository.PathOf("examples"), Repository.PathOf("tests", "inputs")];
        var files = folders.SelectMany(folder => Directory.GetFiles(folder, "*.yaml", SearchOption.AllDirectories))
            .Where(path => Path.GetFileName(path) is "campaign.yaml" or "rig.yaml")
            .ToList();

        Assert.InRange(files.Count, 50, int.MaxValue);
        Assert.All(files, path => Assert.True(IsValid(Path.GetFileNameWithoutExtension(path), Tree("", path)), path));
    }

    [Fact]
    public void The_manual_shows_only_keys_that_exist()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "my-test.md"));
        var examples = page.Split("```yaml\n").Skip(1).Select(rest => rest.Split("```")[0]).ToList();

        Assert.InRange(examples.Count, 15, int.MaxValue);
        Assert.All(examples, example =>
        {
            var campaign = example.StartsWith("rig:", StringComparison.Ordinal) ? example : $"rig: rig.yaml\n{example}";
            Assert.True(IsValid("campaign", YamlTree.Parse(campaign, "")), example);
        });
    }

    private static MapSetting Tree(string folder, string file) => YamlTree.Parse(File.ReadAllText(Path.Combine(folder, file)), file);

    private static string PathOf(string schema) => Repository.PathOf("docs", "schema", $"{schema}.schema.json");

    private static bool IsValid(string schema, MapSetting file)
    {
        var options = new EvaluationOptions();
        options.SchemaRegistry.Register(JsonSchema.FromFile(PathOf("rig")));
        return JsonSchema.FromFile(PathOf(schema)).Evaluate(AsAnEditorReadsIt(file), options).IsValid;
    }

    private static JsonNode AsAnEditorReadsIt(Setting setting) => setting switch
    {
        MapSetting map =>
            new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, (JsonNode?)AsAnEditorReadsIt(entry.Value)))),
        ListSetting list => new JsonArray([.. list.Items.Select(AsAnEditorReadsIt)]),
        TextSetting text when bool.TryParse(text.Text, out var flag) => flag,
        TextSetting text when double.TryParse(text.Text, out var number) => number,
        _ => ((TextSetting)setting).Text,
    };
}

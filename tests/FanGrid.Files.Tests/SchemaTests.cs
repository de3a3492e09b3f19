using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace FanGrid.Files.Tests;

/// <summary>Keeps the published JSON Schema in step with the keys that the methods bind.</summary>
public partial class SchemaTests
{
    private static readonly string[] CaseFolders = Directory.GetDirectories(Repository.PathOf("tests", "cases"));

    /// <summary>Settings under which keys are asked for that no reference case reaches. Their values do not matter.</summary>
    private static readonly string[] RarerSettings =
    [
        """
        {readings: {}, coverage: {}, convert: {}, guarantee: {}, columns: {}, fan: {}, rig: {method: iso5801, instruments: {speed: {}},
          inlet: {type: duct, loss: cell}, outlet: {type: duct, loss: cell, elbow: {}}, flowmeter: {type: pitot}}}
        """,
        "{rig: {method: iso5801, outlet: {type: free, duct_exit: {}}}}",
        "{duct: {section_a: {}, section_b: {}}, rig: {method: duct-leakage}}",
    ];

    [Fact]
    public void The_schema_has_exactly_the_keys_that_are_bound()
    {
        var rarer = RarerSettings.Select(text => YamlTree.Parse(text, "campaign"))
            .Select(campaign => (campaign, (MapSetting)campaign.Find("rig")!));
        var bound = CaseFolders.Select(folder => (Tree(folder, "campaign.yaml"), Tree(folder, "rig.yaml"))).Concat(rarer)
            .SelectMany(KeysAsked).ToHashSet();
        var published = Keys(Load("campaign"), "campaign", "campaign").Concat(Keys(Load("rig"), "rig", "rig")).ToHashSet();

        var differences = bound.Except(published).Select(key => $"add {key}").Concat(published.Except(bound).Select(key => $"remove {key}"))
            .ToList();
        Assert.True(differences.Count == 0, $"In docs/schema:\n{string.Join('\n', differences)}");
    }

    [Fact]
    public void Every_case_is_valid_and_a_slip_is_not()
    {
        Assert.All(CaseFolders, folder =>
            Assert.True(IsValid("campaign", Tree(folder, "campaign.yaml")) && IsValid("rig", Tree(folder, "rig.yaml")), folder));
        Assert.True(IsValid("campaign", YamlTree.Parse(Yaml, "")));
        Assert.False(IsValid("campaign", YamlTree.Parse(Yaml.Replace("630 mm", "630"), "")));
        Assert.False(IsValid("campaign", YamlTree.Parse(Yaml.Replace("side:", "sid:"), "")));
    }

    private static MapSetting Tree(string folder, string file) => YamlTree.Parse(File.ReadAllText(Path.Combine(folder, file)), file);

    private static string PathOf(string schema) => Repository.PathOf("docs", "schema", $"{schema}.schema.json");

    private static JsonNode Load(string schema) => JsonNode.Parse(File.ReadAllText(PathOf(schema)))!;

    private static IEnumerable<string> KeysAsked((MapSetting Campaign, MapSetting Rig) files)
    {
        var problems = new SettingProblems();
        ReadingsOptions.Bind(files.Campaign.Find("readings"), problems);
        Record.Exception(() => Campaign.Bind(files.Campaign, files.Rig, problems));

        // Which inputs an instrument may be named for depends on the rig, so the schema allows any name.
        return problems.KeysAsked.Select(key => InstrumentName().Replace(key, "*"));
    }

    private static IEnumerable<string> Keys(JsonNode? node, string path, string file)
    {
        if (node is not JsonObject schema)
        {
            return [];
        }

        if (((string?)schema["$ref"])?.Split("#/$defs/") is [var other, var name])
        {
            file = other is "" ? file : other.Split('.')[0];
            return Keys(Load(file)["$defs"]![name], path, file);
        }

        var children = (schema["properties"]?.AsObject() ?? []).ToDictionary();
        if (schema["additionalProperties"] is { } free && free.ToJsonString() != "false")
        {
            children["*"] = free;
        }

        return children.SelectMany(child => Keys(child.Value, $"{path}.{child.Key}", file).Append($"{path}.{child.Key}"))
            .Concat((schema["anyOf"]?.AsArray() ?? []).Append(schema["items"]).SelectMany(choice => Keys(choice, path, file)));
    }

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

    [GeneratedRegex(@"(?<=^rig\.instruments\.)[^.]+")]
    private static partial Regex InstrumentName();
}

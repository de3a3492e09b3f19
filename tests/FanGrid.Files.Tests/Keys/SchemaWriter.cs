using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FanGrid.Files.Tests;

/// <summary>Writes docs/schema from the descriptions of the keys. A schema allows the keys of every standard.</summary>
internal static class SchemaWriter
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Campaign()
    {
        var schema = Root("campaign", CommonKeys.Campaign, standard => standard.CampaignKeys);
        schema["required"] = new JsonArray("rig");
        schema["properties"]!["rig"]!["anyOf"] = JsonNode.Parse("""[{"type": "string"}, {"$ref": "rig.schema.json"}]""");
        return schema.ToJsonString(Readable) + "\n";
    }

    public static string Rig()
    {
        var schema = Root("rig", CommonKeys.Rig, standard => standard.RigKeys);
        schema["$defs"] = JsonNode.Parse("""
            {
              "text": {"type": ["string", "number"]},
              "quantity": {"type": "string", "pattern": "^[^A-Za-z].*[^0-9., ]"},
              "number": {"anyOf": [{"type": "number"}, {"type": "string", "pattern": "^[^A-Za-z]"}]}
            }
            """);
        return schema.ToJsonString(Readable) + "\n";
    }

    private static JsonObject Root(string file, SettingKey[] common, Func<Standard, IReadOnlyList<SettingKey>> own)
    {
        var schema = Of([.. Standards.All.Select(standard => new MapForm([.. common, .. own(standard)]))]);
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", $"FanGrid {file}");
        return schema;
    }

    /// <summary>
    /// A schema for a value that may have any of these forms. Maps are merged, so that an editor can complete their keys.
    /// </summary>
    private static JsonObject Of(IReadOnlyList<ValueForm> forms)
    {
        var options = forms.SelectMany(Alternatives).ToList();
        var maps = options.OfType<MapForm>().ToList();
        var keywords = options.OfType<ChoiceForm>().SelectMany(choice => choice.Keywords).Distinct().ToList();
        var schemas = options.Where(form => form is not (MapForm or ChoiceForm)).Select(OfOne).ToList();
        if (keywords.Count > 0)
        {
            schemas.Insert(0, new JsonObject { ["enum"] = new JsonArray([.. keywords.Select(AsAnEditorReadsIt)]) });
        }

        if (maps.Count > 0)
        {
            schemas.Add(OfMaps(maps));
        }

        JsonObject[] distinct = [.. schemas.DistinctBy(schema => schema.ToJsonString())];
        return distinct is [var only] ? only : new JsonObject { ["anyOf"] = new JsonArray(distinct) };
    }

    private static IEnumerable<ValueForm> Alternatives(ValueForm form) => form switch
    {
        EitherForm either => either.Forms.SelectMany(Alternatives),
        ListForm list => Alternatives(list.Item).Append(list),
        _ => [form],
    };

    private static JsonObject OfMaps(List<MapForm> maps)
    {
        var properties = new JsonObject();
        foreach (var sameName in maps.SelectMany(map => map.Keys).GroupBy(key => key.Name))
        {
            properties[sameName.Key] = OfKeys([.. sameName]);
        }

        var schema = new JsonObject { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = properties };
        var required = properties.Select(property => property.Key)
            .Where(name => maps.TrueForAll(map => map.Keys.Any(key => key.Name == name && key is { IsRequired: true, When: null })))
            .Select(name => (JsonNode)name)
            .ToArray();
        if (required.Length > 0)
        {
            schema.Insert(1, "required", new JsonArray(required));
        }

        return schema;
    }

    private static JsonObject OfKeys(List<SettingKey> keys)
    {
        var schema = Of(keys.ConvertAll(key => key.Form));
        schema.Insert(0, "title", keys[0].Label.ToString());
        schema.Insert(1, "description", string.Join(' ', keys.Select(key => key.Help.ToString()).Distinct()));
        if (keys.Select(key => key.Default).Distinct().ToList() is [{ } fallback])
        {
            schema["default"] = AsAnEditorReadsIt(fallback);
        }

        return schema;
    }

    private static JsonObject OfOne(ValueForm form) => form switch
    {
        TextForm => Shared("text"),
        FlagForm => new() { ["type"] = "boolean" },
        DateForm => new() { ["type"] = "string" },
        NumberForm { IsWhole: true } whole =>
            new() { ["type"] = "integer", ["minimum"] = whole.Bounds.Low, ["maximum"] = whole.Bounds.High },
        NumberForm { Dimension: null or Dimension.Ratio } => Shared("number"),
        NumberForm => Shared("quantity"),
        PairsForm => ArrayOf(new() { ["type"] = "array", ["minItems"] = 2, ["maxItems"] = 2, ["items"] = Shared("number") }),
        ListForm list => ArrayOf(Of([list.Item])),
        NamedForm named => new() { ["type"] = "object", ["additionalProperties"] = Of([named.Value]) },
        _ => [],
    };

    private static JsonObject ArrayOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonObject Shared(string name) => new() { ["$ref"] = $"rig.schema.json#/$defs/{name}" };

    private static JsonNode AsAnEditorReadsIt(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : text;
}

using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Settings as JSON text, which is YAML too.</summary>
internal static class JsonSettings
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping
    };

    public static MapSetting Parse(string json, string name)
    {
        var place = new Place(name);
        try
        {
            using var document = JsonDocument.Parse(
                json, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return Convert(document.RootElement, place) as MapSetting ?? throw new InputException(place,
                Phrase.Of("settings.not_an_object"));
        }
        catch (JsonException error)
        {
            throw new InputException(new Place(name, (int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1),
                Phrase.Of("settings.not_json"));
        }
    }

    /// <summary>Text that reads back as the same settings, without their comments.</summary>
    public static string Write(Setting setting) => ToNode(setting).ToJsonString(Readable) + "\n";

    private static JsonNode ToNode(Setting setting) => setting switch
    {
        MapSetting map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, (JsonNode?)ToNode(entry.Value)))),
        ListSetting list => new JsonArray([.. list.Items.Select(ToNode)]),
        _ => JsonValue.Create(((TextSetting)setting).Text),
    };

    private static Setting Convert(JsonElement element, Place place) => element.ValueKind switch
    {
        JsonValueKind.Object => new MapSetting(
            place, [.. element.EnumerateObject()
                .Select(entry => new SettingEntry(new TextSetting(place, entry.Name), Convert(entry.Value, place)))]),
        JsonValueKind.Array => new ListSetting(place, [.. element.EnumerateArray().Select(item => Convert(item, place))]),
        _ => new TextSetting(place, element.ToString()),
    };
}

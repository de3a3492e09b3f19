using System.Text.Json;

namespace FanGrid.Methods;

/// <summary>Reads settings from JSON text, for programs that use the library without its files.</summary>
internal static class JsonSettings
{
    public static MapSetting Parse(string json, string name)
    {
        var place = new Place(name);
        try
        {
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return Convert(document.RootElement, place) as MapSetting ?? throw new InputException(place, "it must be a JSON object.");
        }
        catch (JsonException error)
        {
            throw new InputException(new Place(name, (int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1), "this is not valid JSON.");
        }
    }

    private static Setting Convert(JsonElement element, Place place) => element.ValueKind switch
    {
        JsonValueKind.Object => new MapSetting(
            place, [.. element.EnumerateObject().Select(entry => new SettingEntry(new TextSetting(place, entry.Name), Convert(entry.Value, place)))]),
        JsonValueKind.Array => new ListSetting(place, [.. element.EnumerateArray().Select(item => Convert(item, place))]),
        _ => new TextSetting(place, element.ToString()),
    };
}

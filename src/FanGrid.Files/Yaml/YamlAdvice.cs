using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Says why text is not YAML, in terms of the slips that people make.</summary>
internal static class YamlAdvice
{
    public static InputException NotAMap(string text, string file) => string.IsNullOrWhiteSpace(text)
        ? Refusal.Of(file, Phrase.Of("yaml.empty"))
        : Refusal.Of(file, Phrase.Of("yaml.no_keys", Slip(text) ?? Phrase.Of("yaml.try_init")));

    public static InputException Explain(string text, Place place, Phrase cause)
    {
        // The parser notices a slip only some lines before or after it.
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return Array.FindIndex(lines, line => Slip(line) is not null) is >= 0 and var slipped
            ? new InputException(place with { Line = slipped + 1, Column = 1 }, Phrase.Of("yaml.slip", Slip(lines[slipped])))
            : new InputException(place, Phrase.Of("yaml.invalid", cause));
    }

    private static Phrase? Slip(string line) => line switch
    {
        _ when line.TrimStart(' ').StartsWith('\t') => Phrase.Of("yaml.tabs"),
        ['`', '`', '`', ..] => Phrase.Of("yaml.code_fence"),
        _ when line.Contains('：') && !line.AsSpan().ContainsAny(':', '#') => Phrase.Of("yaml.full_width_colon"),
        _ => null,
    };
}

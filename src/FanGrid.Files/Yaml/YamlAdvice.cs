namespace FanGrid.Files;

/// <summary>Says why text is not YAML, in terms of the slips that people make.</summary>
internal static class YamlAdvice
{
    public static InputException NotAMap(string text, string file) => string.IsNullOrWhiteSpace(text)
        ? Refusal.Of(file, "The file is empty. 'fangrid init' writes one to start from.")
        : Refusal.Of(file, $"The file has no 'key: value' lines. {Slip(text) ?? "'fangrid init' writes one to start from."}");

    public static InputException Explain(string text, Place place, string parserMessage)
    {
        // The parser notices a slip only some lines before or after it.
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return Array.FindIndex(lines, line => Slip(line) is not null) is >= 0 and var slipped
            ? new InputException(place with { Line = slipped + 1, Column = 1 }, $"This is not valid YAML. {Slip(lines[slipped])}")
            : new InputException(place, $"This is not valid YAML ({parserMessage.TrimEnd('.')}). "
                + "Check the indents and brackets, and put text that has any of : # [ ] { } , in quotes.");
    }

    private static string? Slip(string line) =>
        line.TrimStart(' ').StartsWith('\t') ? "Indent with spaces, not tabs."
        : line.StartsWith("```", StringComparison.Ordinal) ? "Remove the ``` lines of the code fence."
        : line.Contains('：') && !line.AsSpan().ContainsAny(':', '#') ? "Write the full-width colon '：' as ': '."
        : null;
}

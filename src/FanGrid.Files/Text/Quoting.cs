namespace FanGrid.Files;

/// <summary>Puts a user's text into a message.</summary>
internal static class Quoting
{
    private const int Longest = 60;

    /// <summary>The text in quotes, on one line, and cut short if it is long.</summary>
    public static string Quoted(this string text)
    {
        var shown = text.Length <= Longest ? text : $"{text[..(char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest)]}…";
        return $"'{string.Concat(shown.Select(character => char.IsControl(character) ? ' ' : character))}'";
    }
}

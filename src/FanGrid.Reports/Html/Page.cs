namespace FanGrid.Reports;

/// <summary>A self-contained page: no script, and nothing to fetch.</summary>
internal static class Page
{
    private static readonly Markup Styles = Html($"{Resource("tones.css")}{Resource("report.css")}");

    public static Markup Of(string title, Language words, Markup body, bool isWide = false) => Html($$"""
        <!DOCTYPE html>
        <html lang="{{words.Tag}}">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        <title>{{title}}</title>
        <style>
        {{Styles}}
        @page { @bottom-left { content: "{{CssText(title)}}"; } }
        </style>
        </head>
        <body><main class="{{(isWide ? "wide" : "sheet")}}">
        {{body}}
        </main></body>
        </html>

        """);

    /// <summary>Every printed sheet names its test. In a style sheet only CSS's own escapes keep text from being code.</summary>
    private static string CssText(string text) =>
        string.Concat(text.EnumerateRunes().Take(90)
            .Select(rune => rune.IsAscii && char.IsAsciiLetterOrDigit((char)rune.Value) ? $"{rune}" : $"\\{rune.Value:x} "));
}

using System.Runtime.CompilerServices;
using System.Text;

namespace FanGrid.Reports;

/// <summary>HTML or SVG that is safe to put in a page. It can be made only from a template, in which every string is escaped.</summary>
internal readonly struct Markup
{
    private readonly string? _text;

    private Markup(string text) => _text = text;

    public string Text => _text ?? "";

    /// <summary>Takes the literal parts of an interpolated string as markup, and its strings as text.</summary>
    public static Markup Html(Template template) => new(template.Written.ToString());

    /// <summary>A style sheet that is compiled into this assembly.</summary>
    public static Markup Resource(string name) => new(Resources.Text(name));

    public override string ToString() => Text;

    /// <summary>There is no overload for any other type, so nothing can reach a page through its ToString unescaped.</summary>
    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Written { get; } = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => Written.Append(markup);

        public void AppendFormatted(Markup markup) => Written.Append(markup._text);

        public void AppendFormatted(IEnumerable<Markup> parts)
        {
            foreach (var part in parts)
            {
                AppendFormatted(part);
            }
        }

        /// <summary>A count, or a coordinate to a tenth of a pixel.</summary>
        public void AppendFormatted(double number) => Written.Append(double.IsFinite(number) ? Math.Round(number, 1) + 0.0 : 0);

        public void AppendFormatted(string? text)
        {
            foreach (var character in text ?? "")
            {
                _ = character switch
                {
                    '<' => Written.Append("&lt;"),
                    '>' => Written.Append("&gt;"),
                    '&' => Written.Append("&amp;"),
                    '"' => Written.Append("&quot;"),
                    '\'' => Written.Append("&#39;"),

                    // XML has no way to write these.
                    (< ' ' and not '\n') or '\uFFFE' or '\uFFFF' => Written.Append(' '),
                    _ => Written.Append(character),
                };
            }
        }
    }
}

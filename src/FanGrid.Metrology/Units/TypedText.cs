using System.Text;

namespace FanGrid.Metrology;

/// <summary>Undoes what keyboards and input methods do to digits, signs and symbols.</summary>
internal static class TypedText
{
    /// <summary>
    /// The text with ASCII for full-width forms, Persian and Arabic digits, dashes and odd spaces, and no invisible marks.
    /// </summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            _ = character switch
            {
                (>= '\u200B' and <= '\u200F') or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\u061C' or '\uFEFF' =>
                    plain,
                >= '\uFF01' and <= '\uFF5E' => plain.Append((char)(character - '\uFF01' + '!')),
                >= '\u0660' and <= '\u0669' => plain.Append((char)(character - '\u0660' + '0')),
                >= '\u06F0' and <= '\u06F9' => plain.Append((char)(character - '\u06F0' + '0')),
                (>= '\u2010' and <= '\u2013') or '\u2212' or '\uFE63' => plain.Append('-'),
                '\u066A' => plain.Append('%'),
                '【' or '〔' => plain.Append('['),
                '】' or '〕' => plain.Append(']'),
                _ => plain.Append(char.IsWhiteSpace(character) ? ' ' : character),
            };
        }

        return plain.ToString();
    }

    /// <summary>
    /// What is left of a name or a symbol without its case, spacing and typography: <c>N·m</c> and <c>Nm</c> have one key.
    /// </summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var character in Plain(text))
        {
            _ = character switch
            {
                <= ' ' or '.' or '_' or '-' or '*' or '^' or '(' or ')' or '·' or '⋅' or '•' or '∙' or '×' => key,
                >= '₀' and <= '₉' => key.Append((char)(character - '₀' + '0')),
                '¹' => key.Append('1'),
                '²' => key.Append('2'),
                '³' => key.Append('3'),
                '⁸' => key.Append('8'),
                '⁻' => key,
                'º' or '˚' => key.Append('°'),
                '℃' => key.Append("°c"),
                '℉' => key.Append("°f"),
                '㎡' => key.Append("m2"),
                '㎥' => key.Append("m3"),
                '㎜' => key.Append("mm"),
                '㎩' => key.Append("pa"),
                '㎪' => key.Append("kpa"),
                '㎾' => key.Append("kw"),
                '㎏' => key.Append("kg"),
                'µ' or 'μ' => key.Append('u'),
                '∆' or '△' => key.Append('δ'),
                _ => key.Append(char.ToLowerInvariant(character)),
            };
        }

        return key.ToString();
    }
}

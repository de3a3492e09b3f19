using System.Text;

namespace FanGrid.Files;

/// <summary>The campaign's <c>readings</c>: a file name, or a map that also settles what the file leaves open.</summary>
internal sealed record ReadingsOptions(
    string? File, string? Sheet = null, Encoding? Encoding = null, char? DecimalMark = null, char? Separator = null)
{
    public static ReadingsOptions Bind(Setting? readings, SettingProblems problems)
    {
        if (readings is null or TextSetting)
        {
            return new ReadingsOptions((readings as TextSetting)?.Text.Trim() is { Length: > 0 } file ? file : null);
        }

        var section = new Section(readings, readings.Place, "readings", "campaign.readings", problems);
        var mark = section["decimal"].Keyword("point", "comma", ".", ",");
        var separator = section["separator"].Keyword("comma", "semicolon", "tab", ",", ";");
        return new ReadingsOptions(
            section["file"].Required().Text(),
            section["sheet"].Text(),
            EncodingIn(section["encoding"]),
            mark switch { null => null, "point" or "." => '.', _ => ',' },
            separator switch { null => null, "tab" => '\t', "comma" or "," => ',', _ => ';' });
    }

    /// <summary>How to write one of these settings, for a message.</summary>
    public static string Setting(string key, string value) => $"readings: {{file: …, {key}: {value}}}";

    private static Encoding? EncodingIn(Field field)
    {
        var name = field.Text();
        var encoding = name is null ? null : EncodingDetector.Named(name);
        if (name is not null && encoding is null)
        {
            field.Fault($"'{name}' is not a known encoding. Use a name such as utf-8, gb18030, windows-1252 or windows-1256.");
        }

        return encoding;
    }
}

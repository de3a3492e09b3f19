using System.Buffers;
using System.Text;

namespace FanGrid.Files;

/// <summary>Tells GB18030 from Windows-1252 in text that is not UTF-8, and declines what looks like neither.</summary>
internal static class LegacyEncoding
{
    private const int Gb18030 = 54936;
    private const int Windows1252 = 1252;

    /// <summary>
    /// Western words have an accent here and there; Cyrillic, Greek or Persian in a code page has whole words of high bytes.
    /// </summary>
    private const int LongestWesternRun = 3;

    public static Encoding? Guess(ReadOnlySpan<byte> text) => text switch
    {
        _ when LooksChinese(text) => CodePagesEncodingProvider.Instance.GetEncoding(Gb18030),
        _ when LooksWestern(text) => CodePagesEncodingProvider.Instance.GetEncoding(Windows1252),
        _ => null,
    };

    /// <summary>
    /// Nearly any two high bytes are some GBK character, so most must be punctuation or from the common level of GB 2312.
    /// </summary>
    private static bool LooksChinese(ReadOnlySpan<byte> text)
    {
        int common = 0, rare = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var lead = text[i];
            if (lead < 0x80)
            {
                continue;
            }

            if (lead is 0x80 or 0xFF || i + 1 == text.Length)
            {
                return false;
            }

            var trail = text[++i];
            if (char.IsAsciiDigit((char)trail) && i + 2 < text.Length && text[i + 1] > 0x80 && char.IsAsciiDigit((char)text[i + 2]))
            {
                // Four bytes: how GB18030 writes what GBK lacks, such as ³.
                i += 2;
                common++;
            }
            else if (trail is < 0x40 or 0x7F or 0xFF)
            {
                return false;
            }
            else if ((trail >= 0xA1 && lead is (>= 0xA1 and <= 0xA3) or 0xA6 or (>= 0xB0 and <= 0xD7)) || lead == 0xA9)
            {
                common++;
            }
            else
            {
                rare++;
            }
        }

        return common > 0 && common >= 2 * rare;
    }

    private static bool LooksWestern(ReadOnlySpan<byte> text)
    {
        var run = 0;
        for (var i = 0; i < text.Length; i++)
        {
            run = text[i] < 0x80 ? 0 : run + 1;
            var isUtf8 = run == 1 && Rune.DecodeFromUtf8(text[i..], out _, out _) == OperationStatus.Done && text[i] != 0xDF;
            if (run > LongestWesternRun || isUtf8 || text[i] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D)
            {
                return false;
            }
        }

        return true;
    }
}

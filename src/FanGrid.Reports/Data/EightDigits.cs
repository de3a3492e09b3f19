using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FanGrid.Reports;

/// <summary>
/// Writes a number to 8 significant digits, several times faster than the runtime's "G8", which sets the pace of a large CSV file.
/// </summary>
internal static class EightDigits
{
    /// <summary>The room that one number needs.</summary>
    public const int Room = 24;

    private const int LowestExponent = -8;
    private const ulong Zeros = 0x3030_3030_3030_3030;

    /// <summary>10^n from n = −8, as the nearest doubles.</summary>
    private static ReadOnlySpan<double> Powers =>
        [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
            1e15];

    /// <returns>The number of bytes written.</returns>
    public static int Write(double value, Span<byte> text)
    {
        var size = Math.Abs(value);
        if (size is not (>= 1e-8 and < 1e8))
        {
            return WriteByRuntime(value, text);
        }

        // 1233/4096 is log10(2), so this is the decimal exponent or one below it.
        var exponent = Math.Max(LowestExponent, (((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233) >> 12);
        exponent += size >= Powers[exponent + 1 - LowestExponent] ? 1 : 0;
        var scaled = size * Powers[7 - exponent - LowestExponent];
        var rounded = Math.Round(scaled);

        // So near a tie the product's own rounding could decide; and rounding up may add a digit.
        if (Math.Abs(scaled - rounded) > 0.499999 || rounded >= 1e8)
        {
            return WriteByRuntime(value, text);
        }

        var digits = Digits((uint)rounded);
        var significant = 8 - BitOperations.LeadingZeroCount(digits) / 8;
        var at = value < 0 ? 1 : 0;
        text[0] = (byte)'-';
        if (exponent < 0)
        {
            "0.0000000"u8.CopyTo(text[at..]);
            BinaryPrimitives.WriteUInt64LittleEndian(text[(at + 1 - exponent)..], digits | Zeros);
            return at + 1 - exponent + significant;
        }

        var whole = exponent + 1;
        BinaryPrimitives.WriteUInt64LittleEndian(text[at..], digits | Zeros);
        if (significant <= whole)
        {
            return at + whole;
        }

        text[at + whole] = (byte)'.';
        BinaryPrimitives.WriteUInt64LittleEndian(text[(at + whole + 1)..], (digits >> (8 * whole)) | Zeros);
        return at + significant + 1;
    }

    private static int WriteByRuntime(double value, Span<byte> text)
    {
        // Adding zero turns −0 into 0.
        (value + 0.0).TryFormat(text, out var length, "G8", CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>The eight digits, one in each byte and the first in the lowest, by halving all groups at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Digits(uint number)
    {
        var fours = number / 10000 | (ulong)(number % 10000) << 32;
        var highTwos = (fours * 10486 >> 20) & 0x0000_007F_0000_007F;
        var twos = highTwos | (fours - 100 * highTwos) << 16;
        var tens = (twos * 103 >> 10) & 0x000F_000F_000F_000F;
        return tens | (twos - 10 * tens) << 8;
    }
}

using System.Buffers.Binary;
using System.Globalization;

namespace FanGrid.Reports;

/// <summary>
/// Writes the shortest decimal that reads back as the same double, by Giulietti's Schubfach method. The runtime gives the same
/// digits several times slower, and they are most of the work of results.json.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>The room that one number needs.</summary>
    public const int Room = 48;

    private const int Places = 17;

    /// <summary>5ⁿ with its top bit first. Up to n = 55 it is exact in 128 bits, which covers 1e-38 to 1e16.</summary>
    private static readonly UInt128[] PowersOfFive = MakePowers();

    /// <returns>The number of bytes written.</returns>
    public static int Write(double value, Span<byte> text)
    {
        var bits = BitConverter.DoubleToUInt64Bits(Math.Abs(value));
        var fraction = bits & ((1UL << 52) - 1);

        // A power of two has a nearer neighbour below than above; that case, and what the table lacks, is left to the runtime.
        if (fraction == 0 || Math.Abs(value) is not (>= 1e-38 and < 1e15))
        {
            (value + 0.0).TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
            return length;
        }

        var (digits, exponent) = Decimal(fraction | 1UL << 52, (int)(bits >> 52) - 1075);
        text[0] = (byte)'-';
        var sign = value < 0 ? 1 : 0;
        return sign + Spell(digits, exponent, text[sign..]);
    }

    /// <summary>
    /// Of the decimals that round to significand × 2^binary, the one with a last digit of 0 if there is one, else the nearest.
    /// </summary>
    private static (ulong Digits, int Exponent) Decimal(ulong significand, int binary)
    {
        var exponent = (binary * 1262611) >> 22;
        var shift = binary + ((-exponent * 1741647) >> 19) + 1;
        var power = PowersOfFive[-exponent];

        // In quarters of the last digit. The ends belong to an even significand.
        var odd = significand & 1;
        ulong low = Scale(power, (4 * significand - 2) << shift) + odd, high = Scale(power, (4 * significand + 2) << shift) - odd;
        var exact = Scale(power, 4 * significand << shift);
        ulong below = exact / 4, tens = below / 10 * 10;
        bool downFits = low <= 4 * tens, upFits = 4 * tens + 40 <= high;
        if (downFits != upFits)
        {
            return (downFits ? tens : tens + 10, exponent);
        }

        (downFits, upFits) = (low <= 4 * below, 4 * below + 4 <= high);
        var isUp = downFits != upFits ? upFits : exact + (below & 1) > 4 * below + 2;
        return (isUp ? below + 1 : below, exponent);
    }

    /// <summary>The top 64 bits of the product, made odd if anything was cut off.</summary>
    private static ulong Scale(UInt128 power, ulong factor)
    {
        var product = Math.BigMul((ulong)(power >> 64), factor) + Math.BigMul((ulong)power, factor, out var lowest);
        return (ulong)(product >> 64) | ((ulong)product != 0 || lowest != 0 ? 1UL : 0);
    }

    private static int Spell(ulong number, int exponent, Span<byte> text)
    {
        const ulong Zeros = 0x3030_3030_3030_3030;
        (number, exponent) = number < 10_000_000_000_000_000 ? (10 * number, exponent - 1) : (number, exponent);
        Span<byte> digits = stackalloc byte[Places];
        digits[0] = (byte)('0' + number / 10_000_000_000_000_000);
        BinaryPrimitives.WriteUInt64LittleEndian(digits[1..], EightDigits.Digits((uint)(number / 100_000_000 % 100_000_000)) | Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(digits[9..], EightDigits.Digits((uint)(number % 100_000_000)) | Zeros);
        int count = digits.LastIndexOfAnyExcept((byte)'0') + 1, whole = exponent + Places;
        if (whole is <= 0 and > -4)
        {
            "0.000"u8.CopyTo(text);
            digits.CopyTo(text[(2 - whole)..]);
            return 2 - whole + count;
        }

        var point = Math.Max(1, whole);
        digits.CopyTo(text);
        text[point] = (byte)'.';
        digits[point..].CopyTo(text[(point + 1)..]);
        var length = count <= point ? point : count + 1;
        if (whole > 0)
        {
            return length;
        }

        ReadOnlySpan<byte> power = [(byte)'E', (byte)'-', (byte)('0' + (1 - whole) / 10), (byte)('0' + (1 - whole) % 10)];
        power.CopyTo(text[length..]);
        return length + power.Length;
    }

    private static UInt128[] MakePowers()
    {
        var powers = new UInt128[56];
        UInt128 power = 1;
        for (var n = 0; n < powers.Length; n++, power *= 5)
        {
            powers[n] = power << (int)UInt128.LeadingZeroCount(power);
        }

        return powers;
    }
}

using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FanGrid.Reports;

/// <summary>
/// Writes the shortest decimal that reads back as the same double, by the main path of Jeon's Dragonbox method. The runtime
/// gives the same digits several times slower, and they are most of the work of results.json. It settles the close calls.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>The room that one number needs.</summary>
    public const int Room = 48;

    private const int Places = 17;

    /// <summary>5ⁿ with its top bit first. Up to n = 55 it is exact in 128 bits, which covers 1e-36 to 1e16.</summary>
    private static readonly (ulong High, ulong Low)[] PowersOfFive = MakePowers();

    /// <returns>The number of bytes written.</returns>
    public static int Write(double value, Span<byte> text)
    {
        var bits = BitConverter.DoubleToUInt64Bits(Math.Abs(value));
        var fraction = bits & ((1UL << 52) - 1);

        // A power of two has a nearer neighbour below than above.
        if (fraction == 0 || Math.Abs(value) is not (>= 1e-36 and < 1e15))
        {
            return WriteByRuntime(value, text);
        }

        // Scaled by 10ⁿ, the numbers that round to this double span from 100 to 1000, and end at top.
        var binary = (int)(bits >> 52) - 1075;
        var n = 2 - ((binary * 1262611) >> 22);
        var shift = binary + ((n * 1741647) >> 19);
        var (high, low) = PowersOfFive[n];
        var end = (2 * (fraction | 1UL << 52) + 1) << shift;
        var top = Math.BigMul(high, end, out var middle);
        top += One(middle + Math.BigMul(low, end, out _) < middle);

        // A multiple of 1000 within the span is shortest; failing that, the multiple of 100 nearest to its centre.
        var thousands = top / 1000;
        uint span = (uint)(high >> (63 - shift)), rest = (uint)(top - 1000 * thousands);
        var centre = One(rest > span) * (rest - span / 2) + 50;
        var hundreds = centre / 100;
        if (rest == 0 || rest == span || centre == 100 * hundreds)
        {
            return WriteByRuntime(value, text);
        }

        text[0] = (byte)'-';
        var sign = (int)One(value < 0);
        return sign + Spell(10 * thousands + hundreds, 2 - n, text[sign..]);
    }

    /// <summary>Digits are as good as random, so choices are made by arithmetic: as branches, half would be mispredicted.</summary>
    private static uint One(bool isTrue) => Unsafe.BitCast<bool, byte>(isTrue);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteByRuntime(double value, Span<byte> text)
    {
        // Adding zero turns −0 into 0.
        (value + 0.0).TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>Writes a number of 16 or 17 digits times a power of ten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Spell(ulong number, int exponent, Span<byte> text)
    {
        var isShort = One(number < 10_000_000_000_000_000);
        number *= 1 + 9 * isShort;
        var upper = (uint)(number / 100_000_000);
        var first = upper / 100_000_000;
        var rest = Digits(upper - first * 100_000_000, (uint)number - upper * 100_000_000);
        var count = 1 + BitOperations.Log2(2 * (~Vector128.Equals(rest, default)).ExtractMostSignificantBits() + 1);
        var whole = exponent + Places - (int)isShort;
        rest |= Vector128.Create((byte)'0');

        // The three forms 12.3, 0.00123 and 1.23E-05 share one path. What a form lacks is written beyond its end.
        int isSmall = (int)One((uint)-whole < 4);
        int point = Math.Max(1, whole);
        int start = isSmall * (2 - whole);
        int pointAt = point + isSmall * (Room / 2);
        "0.000000"u8.CopyTo(text);
        text[start] = (byte)('0' + first);
        rest.CopyTo(text[(start + 1)..]);
        text[pointAt] = (byte)'.';
        Vector128.ShuffleNative(rest, Vector128<byte>.Indices + Vector128.Create((byte)(point - 1))).CopyTo(text[(pointAt + 1)..]);
        var length = start + (count > point ? count + 1 - isSmall : point);
        var (tens, ones) = Math.DivRem((uint)(1 - whole), 10);
        BinaryPrimitives.WriteUInt32LittleEndian(text[length..], ('E' | '-' << 8 | '0' << 16 | '0' << 24) + (tens << 16) + (ones << 24));
        return length + 4 * (int)One(whole <= -4);
    }

    /// <summary>The digits of two numbers of eight, one in each byte, by halving all groups at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Digits(uint first, uint second)
    {
        uint firstHigh = first / 10000, secondHigh = second / 10000;
        var fours = Vector128.Create(firstHigh, first - 10000 * firstHigh, secondHigh, second - 10000 * secondHigh);
        var highTwos = (fours * 10486) >>> 20;
        var twos = (highTwos | ((fours - highTwos * 100) << 16)).AsUInt16();
        var tens = (twos * 103) >>> 10;
        return (tens | ((twos - tens * 10) << 8)).AsByte();
    }

    private static (ulong, ulong)[] MakePowers()
    {
        var powers = new (ulong, ulong)[56];
        UInt128 power = 1;
        for (var n = 0; n < powers.Length; n++, power *= 5)
        {
            var shifted = power << (int)UInt128.LeadingZeroCount(power);
            powers[n] = ((ulong)(shifted >> 64), (ulong)shifted);
        }

        return powers;
    }
}

using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FanGrid.Files;

/// <summary>Numbers in cells. The plain spelling is read straight from the bytes; <see cref="SpelledNumber"/> reads the rest.</summary>
internal static class CellNumber
{
    /// <summary>Up to here the digits and the power of ten are exact doubles, so that one division rounds correctly.</summary>
    private const int ExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// As <see cref="TryReadPlain(ReadOnlySpan{byte}, char, out double)"/>, but up to eight characters at once, with no loop to mispredict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadPlain(Row row, int column, char decimalMark, out double value)
    {
        const ulong Ones = 0x0101_0101_0101_0101, Zeros = '0' * Ones;
        var text = row.From(column, out var length);
        var sign = text is [(byte)'-', ..] ? 1 : 0;
        if (text.Length > 8 && length - sign is >= 2 and <= 8)
        {
            // Each byte becomes its digit, the last in the highest byte; the digits before the mark then move up over it.
            var word = (BinaryPrimitives.ReadUInt64LittleEndian(text[sign..]) ^ Zeros) << (8 * (8 - length + sign));
            var others = word ^ ((ulong)(decimalMark ^ '0') * Ones);
            var markBit = (others - Ones) & ~others & (0x80 * Ones);
            var upToMark = markBit == 0 ? 0 : markBit ^ (markBit - 1);
            word = (word & ~upToMark) | ((word << 8) & upToMark);
            if (((word | (word + 6 * Ones)) & (0xF0 * Ones)) == 0)
            {
                word = (word * 2561 >> 8) & 0x00FF_00FF_00FF_00FF;
                word = (word * 6_553_601 >> 16) & 0x0000_FFFF_0000_FFFF;
                var digits = (long)(word * 42_949_672_960_001 >> 32);
                value = (sign == 0 ? digits : -digits) / PowersOfTen[BitOperations.LeadingZeroCount(upToMark) / 8 % 8];
                return true;
            }
        }

        return TryReadPlain(text[..length], decimalMark, out value);
    }

    /// <summary>Reads a sign, digits, the given decimal mark and an exponent; nothing else.</summary>
    public static bool TryReadPlain(ReadOnlySpan<byte> text, char decimalMark, out double value)
    {
        long digits = 0;
        int start = text is [(byte)'-', ..] ? 1 : 0, markAt = -1;
        for (var i = start; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = 10 * digits + digit;
            }
            else if (text[i] == decimalMark && markAt < 0)
            {
                markAt = i;
            }
            else
            {
                return TryReadLong(text, decimalMark, out value);
            }
        }

        if (text.Length - start - (markAt < 0 ? 0 : 1) is 0 or > ExactDigits)
        {
            return TryReadLong(text, decimalMark, out value);
        }

        value = (start == 0 ? digits : -digits) / PowersOfTen[markAt < 0 ? 0 : text.Length - markAt - 1];
        return true;
    }

    /// <summary>The cell is a number in some spelling, with nothing after it.</summary>
    public static bool IsNumber(Row row, int column) => Spell(row, column) is { IsNumber: true, Rest: "" };

    /// <summary>The cell is a number, perhaps with a unit after it. The unit <c>1/min</c> is not.</summary>
    public static bool IsQuantity(Row row, int column) =>
        Spell(row, column) is { IsNumber: true, Rest: { Length: <= 8 } rest } && !rest.AsSpan().ContainsAny(",;\t|")
        && (rest is "" or ['%' or '°' or '℃' or '℉', ..] || char.IsAsciiLetter(rest[0]));

    public static SpelledNumber Spell(Row row, int column)
    {
        var text = row[column];
        if (text is [] or [(>= (byte)'A' and <= (byte)'z'), ..])
        {
            return new(double.NaN, double.NaN, "");
        }

        if (TryReadPlain(text, '.', out var value))
        {
            // A plain number has a second meaning only in the shape 1.450, which the general reader judges.
            if (row.IsStoredNumber(column) || !text.Contains((byte)'.'))
            {
                return new(value, value, "");
            }

            if (text is not [.., (byte)'.', _, _, _])
            {
                return new(value, double.NaN, "");
            }
        }

        var spelled = SpelledNumber.Read(row.Text(column));
        return row.IsStoredNumber(column) ? spelled with { WithComma = spelled.WithPoint } : spelled;
    }

    private static bool TryReadLong(ReadOnlySpan<byte> text, char decimalMark, out double value)
    {
        value = 0;
        Span<byte> copy = stackalloc byte[40];
        if (text.Length > copy.Length || text is not [.., >= (byte)'0' and <= (byte)'9']
            || (decimalMark == ',' && text.Contains((byte)'.')))
        {
            return false;
        }

        text.Replace(copy, (byte)decimalMark, (byte)'.');
        const NumberStyles Styles = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(copy[..text.Length], Styles, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }
}

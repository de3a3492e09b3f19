using System.Buffers.Binary;
using System.Text;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The types of NI's TDMS format that have a name in the code.</summary>
internal static class TdmsType
{
    public const uint Text = 0x20, Time = 0x44;

    /// <summary>The bytes of one value; 0 for a text, and null for a type that is not known.</summary>
    public static int? SizeOf(uint type) => type switch
    {
        1 or 5 or 0x21 => 1,
        2 or 6 => 2,
        3 or 7 or 9 or 0x19 => 4,
        4 or 8 or 10 or 0x1A or 0x08000C => 8,
        Time or 0x10000D => 16,
        Text => 0,
        _ => null,
    };

    /// <summary>False for texts, times and complex numbers.</summary>
    public static bool IsNumber(uint type) => type is (>= 1 and <= 10) or 0x19 or 0x1A or 0x21;
}

/// <summary>Reads the values of a TDMS file from bytes in either order.</summary>
internal ref struct TdmsReader(ReadOnlySpan<byte> bytes, bool isBigEndian)
{
    private static readonly DateTime Epoch = new(1904, 1, 1);

    private ReadOnlySpan<byte> _rest = bytes;

    public uint UInt32() => isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public ulong UInt64() => isBigEndian ? BinaryPrimitives.ReadUInt64BigEndian(Take(8)) : BinaryPrimitives.ReadUInt64LittleEndian(Take(8));

    public string Text() => Encoding.UTF8.GetString(Take(UInt32()));

    /// <summary>A single has only its own digits, so 0.1 stays 0.1.</summary>
    public double Number(uint type) => type switch
    {
        1 => (sbyte)Take(1)[0],
        2 => (short)UInt16(),
        3 => (int)UInt32(),
        4 => (long)UInt64(),
        5 or 0x21 => Take(1)[0],
        6 => UInt16(),
        7 => UInt32(),
        8 => UInt64(),
        9 or 0x19 => BitConverter.UInt32BitsToSingle(UInt32()) is var single && Math.Abs(single) is > 1e-12f and < 1e12f
            ? (double)(decimal)single
            : single,
        _ => BitConverter.UInt64BitsToDouble(UInt64()),
    };

    /// <summary>Seconds since 1904 in UTC, and fractions of 2⁻⁶⁴ s. Null for a time that no calendar has.</summary>
    public DateTime? Time()
    {
        var first = UInt64();
        var second = UInt64();
        var seconds = (long)(isBigEndian ? first : second);
        var fraction = (isBigEndian ? second : first) / Math.ScaleB(1, 64);
        return seconds is >= 0 and < 100_000_000_000
            ? Epoch.AddTicks(seconds * TimeSpan.TicksPerSecond + (long)Math.Round(fraction * TimeSpan.TicksPerSecond))
            : null;
    }

    /// <summary>A property: a text, a number, a time, or null for a kind that is of no use here.</summary>
    public object? Value(uint type)
    {
        if (TdmsType.IsNumber(type))
        {
            return Number(type);
        }

        if (type is TdmsType.Text or TdmsType.Time)
        {
            return type == TdmsType.Text ? Text() : Time();
        }

        Take((uint)(TdmsType.SizeOf(type) ?? throw new TdmsDamage(Phrase.Of("tdms.unknown_property_type", type))));
        return null;
    }

    private ushort UInt16() =>
        isBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(Take(2)) : BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    private ReadOnlySpan<byte> Take(uint length)
    {
        var taken = length <= _rest.Length ? _rest[..(int)length] : throw new TdmsDamage(Phrase.Of("tdms.description_cut_short"));
        _rest = _rest[(int)length..];
        return taken;
    }
}

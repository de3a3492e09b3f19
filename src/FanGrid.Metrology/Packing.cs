using System.Runtime.InteropServices;

namespace FanGrid.Metrology;

/// <summary>The binary form of what is sent between silos and stored. Its first byte is the format version.</summary>
internal static class Packing
{
    private const byte FormatVersion = 1;

    private static readonly System.Text.UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>A thread keeps its buffer, since a new one of some megabytes for each block would keep the collector busy.</summary>
    [ThreadStatic]
    private static MemoryStream? _idleBuffer;

    public static byte[] Pack(Action<BinaryWriter> write, int expectedSize = 256)
    {
        const int LargestKept = 8 << 20;
        var stream = _idleBuffer ?? new MemoryStream();
        _idleBuffer = null;
        stream.SetLength(0);
        stream.Capacity = Math.Max(stream.Capacity, expectedSize);
        using (var writer = new BinaryWriter(stream, Utf8, leaveOpen: true))
        {
            writer.Write(FormatVersion);
            write(writer);
        }

        var bytes = stream.ToArray();
        _idleBuffer = stream.Capacity <= LargestKept ? stream : null;
        return bytes;
    }

    public static T Unpack<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var version = reader.ReadByte();
        return version == FormatVersion
            ? read(reader)
            : throw new InvalidDataException(
                $"This data has format {version}, and this FanGrid reads format {FormatVersion}. Upgrade FanGrid.");
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            write(items[i]);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var count = reader.Read7BitEncodedInt();
        var items = count == 0 ? [] : new T[count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read(reader);
        }

        return items;
    }

    public static void WriteNumbers<T>(this BinaryWriter writer, ReadOnlySpan<T> numbers)
        where T : unmanaged
    {
        writer.Write7BitEncodedInt(numbers.Length);
        writer.Write(MemoryMarshal.AsBytes(numbers));
    }

    public static T[] ReadNumbers<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var numbers = GC.AllocateUninitializedArray<T>(reader.Read7BitEncodedInt());
        reader.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    public static void WriteOptional(this BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        if (text is not null)
        {
            writer.Write(text);
        }
    }

    public static string? ReadOptional(this BinaryReader reader) => reader.ReadBoolean() ? reader.ReadString() : null;

    public static void WriteOptional(this BinaryWriter writer, double? number) => writer.Write(number ?? double.NaN);

    public static double? ReadOptionalNumber(this BinaryReader reader) =>
        reader.ReadDouble() is var number && double.IsNaN(number) ? null : number;
}

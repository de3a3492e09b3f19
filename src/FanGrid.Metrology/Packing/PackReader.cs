using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace FanGrid.Metrology;

/// <summary>Reads what a <see cref="PackWriter"/> wrote.</summary>
internal sealed class PackReader
{
    private readonly byte[] _bytes;
    private readonly int _end;
    private readonly PackReader? _annex;
    private int _position;

    public PackReader(byte[] bytes)
    {
        _bytes = bytes;
        (_end, var annexEnd) = Annex.Find(bytes);
        _annex = annexEnd > _end ? new PackReader(bytes, _end, annexEnd) : null;
    }

    private PackReader(byte[] bytes, int start, int end)
    {
        _bytes = bytes;
        _position = start;
        _end = end;
    }

    /// <summary>Whether fields follow that a later release added. They go at the end, where an older reader does not look.</summary>
    public bool HasMore => _position < _end;

    /// <summary>The version that the record was written with.</summary>
    public byte Version { get; set; }

    public bool ReadBoolean() => ReadByte() != 0;

    public byte ReadByte() => Read<byte>();

    public int ReadInt32() => Read<int>();

    public long ReadInt64() => Read<long>();

    public double ReadDouble() => Read<double>();

    public string ReadString() => Encoding.UTF8.GetString(ReadBytes(ReadCount()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadCount()
    {
        int count = 0, shift = 0, part;
        do
        {
            part = ReadByte();
            count |= (part & 0x7F) << shift;
            shift += 7;
        }
        while (part >= 0x80);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> ReadBytes(int length)
    {
        if ((uint)length > (uint)(_end - _position))
        {
            ThrowCutShort();
        }

        _position += length;
        return _bytes.AsSpan(_position - length, length);
    }

    /// <summary>The number of the items that follow. A damaged one must not be taken for the size of an array.</summary>
    public int ReadLength(int leastBytesEach = 1)
    {
        var count = ReadCount();
        if ((long)(uint)count * leastBytesEach > _end - _position)
        {
            ThrowCutShort();
        }

        return count;
    }

    public T[] ReadList<T>(Func<PackReader, T> read)
    {
        var count = ReadLength();
        var items = count == 0 ? [] : new T[count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read(this);
        }

        return items;
    }

    public T[] ReadNumbers<T>()
        where T : unmanaged, INumber<T>
    {
        var numbers = GC.AllocateUninitializedArray<T>(ReadLength(Unsafe.SizeOf<T>()));
        ReadNumbers(numbers.AsSpan());
        return numbers;
    }

    /// <summary>Reads numbers whose count has been read.</summary>
    public void ReadNumbers<T>(Span<T> numbers)
        where T : unmanaged, INumber<T>
    {
        var target = MemoryMarshal.AsBytes(numbers);
        ReadBytes(target.Length).CopyTo(target);
    }

    /// <summary>A reader of the note that is attached to the record that comes next, or null. See <see cref="Annex"/>.</summary>
    public PackReader? ReadNote()
    {
        while (_annex is { HasMore: true })
        {
            var entry = _annex._position;
            var record = _annex.ReadCount();
            if (record > _position)
            {
                _annex._position = entry;
                return null;
            }

            var length = _annex.ReadBytes(_annex.ReadInt32()).Length;
            if (record == _position)
            {
                return new PackReader(_bytes, _annex._position - length, _annex._position);
            }
        }

        return null;
    }

    public T[] ReadRecords<T>()
        where T : struct, IPackable<T>
    {
        var records = new T[ReadLength()];
        ReadRecords(records.AsSpan());
        return records;
    }

    /// <summary>Reads records whose count is known.</summary>
    public void ReadRecords<T>(Span<T> records)
        where T : struct, IPackable<T>
    {
        foreach (ref var record in records)
        {
            record = T.Read(this);
        }
    }

    public string? ReadOptional() => ReadBoolean() ? ReadString() : null;

    public double? ReadOptionalNumber() => ReadDouble() is var number && double.IsNaN(number) ? null : number;

    [DoesNotReturn]
    private static void ThrowCutShort() => throw new InvalidDataException("Stored data ends too early. Restore the store from a backup.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Read<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(ReadBytes(Unsafe.SizeOf<T>()));
}

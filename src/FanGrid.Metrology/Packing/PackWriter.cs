using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace FanGrid.Metrology;

/// <summary>Writes the bytes that <see cref="BinaryWriter"/> would, without its two virtual calls for each field.</summary>
internal sealed class PackWriter(int expectedSize) : IDisposable
{
    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(expectedSize);
    private int _length;
    private PackWriter? _annex;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(T value)
        where T : unmanaged => MemoryMarshal.Write(Take(Unsafe.SizeOf<T>()), in value);

    public void Write(string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        WriteCount(length);
        Encoding.UTF8.GetBytes(text, Take(length));
    }

    /// <summary>Seven bits to a byte, the lowest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteCount(int count)
    {
        var rest = (uint)count;
        for (; rest >= 0x80; rest >>= 7)
        {
            Write((byte)(rest | 0x80));
        }

        Write((byte)rest);
    }

    public void WriteBytes(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Take(bytes.Length));

    public void WriteList<T>(IReadOnlyList<T> items, Action<T> write)
    {
        var count = items.Count;
        WriteCount(count);
        for (var i = 0; i < count; i++)
        {
            write(items[i]);
        }
    }

    public void WriteNumbers<T>(ReadOnlySpan<T> numbers)
        where T : unmanaged, INumber<T>
    {
        WriteCount(numbers.Length);
        WriteBytes(MemoryMarshal.AsBytes(numbers));
    }

    public void WriteRecords<T>(ReadOnlySpan<T> records, bool withCount = true)
        where T : struct, IPackable<T>
    {
        if (withCount)
        {
            WriteCount(records.Length);
        }

        foreach (var record in records)
        {
            record.Write(this);
        }
    }

    public void WriteOptional(string? text)
    {
        Write(text is not null);
        if (text is not null)
        {
            Write(text);
        }
    }

    public void WriteOptional(double? number) => Write(number ?? double.NaN);

    /// <summary>Attaches a note to the record that is written next. See <see cref="Annex"/>.</summary>
    public void WriteNote(Action<PackWriter> write)
    {
        _annex ??= new PackWriter(256);
        _annex.WriteCount(_length);
        _annex.Write(0);
        var start = _annex._length;
        write(_annex);
        MemoryMarshal.Write(_annex._buffer.AsSpan(start - sizeof(int)), _annex._length - start);
    }

    public void CloseAnnex()
    {
        if (_annex is not null)
        {
            Annex.Append(this, _annex._buffer.AsSpan(0, _annex._length));
        }
    }

    public byte[] ToArray()
    {
        var bytes = GC.AllocateUninitializedArray<byte>(_length);
        _buffer.AsSpan(0, _length).CopyTo(bytes);
        return bytes;
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_buffer);
        _annex?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Take(int size)
    {
        if (_buffer.Length - _length < size)
        {
            Grow(size);
        }

        _length += size;
        return _buffer.AsSpan(_length - size, size);
    }

    private void Grow(int size)
    {
        var larger = ArrayPool<byte>.Shared.Rent(Math.Max(checked(_length + size), (int)Math.Min(2L * _length, Array.MaxLength)));
        _buffer.AsSpan(0, _length).CopyTo(larger);
        ArrayPool<byte>.Shared.Return(_buffer);
        _buffer = larger;
    }
}

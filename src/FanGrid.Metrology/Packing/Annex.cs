using System.Buffers.Binary;

namespace FanGrid.Metrology;

/// <summary>
/// Notes on records inside packed data, kept behind its end where release 1.0 does not look. Each note is the position of
/// its record, its length and its bytes. After the notes come their total length, in four bytes, and <see cref="Mark"/>.
/// </summary>
internal static class Annex
{
    /// <summary>Not text and not a reading, so data without an annex does not end in it.</summary>
    private static ReadOnlySpan<byte> Mark => [0xFA, 0x9C, 0xA7, 0x0E, 0xC5, 0x01, 0xF7, 0xFF];

    private static int FooterLength => sizeof(int) + Mark.Length;

    public static void Append(PackWriter writer, ReadOnlySpan<byte> notes)
    {
        writer.WriteBytes(notes);
        writer.Write(notes.Length);
        writer.WriteBytes(Mark);
    }

    /// <summary>Where the notes start and end. Both are the end of the data if it has no annex.</summary>
    public static (int Start, int End) Find(ReadOnlySpan<byte> packed)
    {
        if (packed.Length <= FooterLength || !packed.EndsWith(Mark))
        {
            return (packed.Length, packed.Length);
        }

        var end = packed.Length - FooterLength;
        var length = BinaryPrimitives.ReadInt32LittleEndian(packed[end..]);
        return (uint)length < (uint)end ? (end - length, end) : throw Packing.Damaged();
    }
}

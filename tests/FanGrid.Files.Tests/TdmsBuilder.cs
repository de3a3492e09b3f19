using System.Text;

namespace FanGrid.Files.Tests;

/// <summary>Writes a TDMS file byte by byte, so that a test decides exactly what is stored.</summary>
internal sealed class TdmsBuilder(bool isBigEndian = false)
{
    public const uint NewList = 0x04, Interleaved = 0x20, Daqmx = 0x80;

    private readonly List<byte> _bytes = [];

    public byte[] ToBytes() => [.. _bytes];

    /// <summary>A channel whose chunk has so many values of a type; with no type, it has what it had before.</summary>
    public byte[] Channel(string name, uint? type, long count, params (string Name, object Value)[] properties) =>
    [
        .. Text($"/'Run'/'{name.Replace("'", "''")}'"),
        .. type is null ? Of(0u) : [.. Of(20u), .. Of(type.Value), .. Of(1u), .. Of(count)],
        .. Of((uint)properties.Length),
        .. properties.SelectMany(property => (byte[])[.. Text(property.Name), .. Property(property.Value)]),
    ];

    public TdmsBuilder Segment(uint flags, byte[][] channels, IEnumerable<object> values)
    {
        byte[] metadata = channels.Length == 0 ? [] : [.. Of((uint)channels.Length), .. channels.SelectMany(channel => channel)];
        byte[] data = [.. values.SelectMany(Of)];
        flags |= 0x08u | (channels.Length > 0 ? 0x02u : 0) | (isBigEndian ? 0x40u : 0);
        _bytes.AddRange(
            [.. "TDSm"u8, .. BitConverter.GetBytes(flags), .. Of(4713u), .. Of((long)metadata.Length + data.Length),
                .. Of((long)metadata.Length)]);
        _bytes.AddRange([.. metadata, .. data]);
        return this;
    }

    private byte[] Property(object value) => value switch
    {
        string text => [.. Of(0x20u), .. Text(text)],
        DateTime => [.. Of(0x44u), .. Of(value)],
        uint => [.. Of(7u), .. Of(value)],
        _ => [.. Of(10u), .. Of(value)],
    };

    private byte[] Text(string text) => [.. Of((uint)Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)];

    private byte[] Of(object value)
    {
        byte[] bytes = value switch
        {
            short number => BitConverter.GetBytes(number),
            uint number => BitConverter.GetBytes(number),
            long number => BitConverter.GetBytes(number),
            float number => BitConverter.GetBytes(number),
            DateTime time => [.. new byte[8], .. BitConverter.GetBytes((long)(time - new DateTime(1904, 1, 1)).TotalSeconds)],
            _ => BitConverter.GetBytes((double)value),
        };
        return isBigEndian ? [.. bytes.Reverse()] : bytes;
    }
}

using System.Globalization;
using System.Text;

namespace FanGrid.Files;

/// <summary>Reads the values of one TDMS channel in order, through a small buffer of its own.</summary>
internal sealed class TdmsCursor(Stream stream, TdmsObject channel, TdmsScale scale, int bufferBytes)
{
    private readonly byte[] _buffer = new byte[bufferBytes];
    private long _bufferStart;
    private int _bufferLength;
    private int _run;

    /// <summary>The number of values in the runs before the current one.</summary>
    private long _before;

    /// <summary>Appends the value with this index, or an empty cell beyond the channel's end. The index must not go back.</summary>
    public void Append(long index, Row row)
    {
        while (_run < channel.Runs.Count && index - _before >= channel.Runs[_run].Count * channel.Runs[_run].Chunks)
        {
            _before += channel.Runs[_run].Count * channel.Runs[_run].Chunks;
            _run++;
        }

        if (_run == channel.Runs.Count || scale.Refusal is not null)
        {
            row.Append(_run == channel.Runs.Count ? ""u8 : "#"u8);
            return;
        }

        var run = channel.Runs[_run];
        var (chunk, place) = Math.DivRem(index - _before, run.Count);
        var start = run.Offset + chunk * run.ChunkStep;
        if (channel.Type == TdmsType.Text)
        {
            row.Append(TextAt(run, start, place));
            return;
        }

        var reader = new TdmsReader(Bytes(start + place * run.Step, TdmsType.SizeOf(channel.Type)!.Value), run.IsBigEndian);
        if (TdmsType.IsNumber(channel.Type))
        {
            Append(scale.Apply(reader.Number(channel.Type)), row);
        }
        else
        {
            Append(channel.Type == TdmsType.Time ? reader.Time() : null, row);
        }
    }

    public static void Append(double number, Row row)
    {
        Span<byte> text = stackalloc byte[32];
        number.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        row.Append(text[..length], isStoredNumber: true);
    }

    public static void Append(DateTime? time, Row row) => row.Append(time is null ? "" : $"{time:yyyy-MM-ddTHH:mm:ss.FFFFFFF}Z");

    /// <summary>The texts of a chunk follow the list of their ends. A long one is cut, as it can only be a remark.</summary>
    private string TextAt(TdmsRun run, long start, long place)
    {
        var from = place == 0 ? 0 : End(place - 1);
        var length = Math.Clamp(Math.Min(End(place), run.Step - 4 * run.Count) - from, 0, Math.Min(200, _buffer.Length));
        return length == 0 ? "" : Encoding.UTF8.GetString(Bytes(start + 4 * run.Count + from, (int)length));

        long End(long text) => new TdmsReader(Bytes(start + 4 * text, 4), run.IsBigEndian).UInt32();
    }

    private ReadOnlySpan<byte> Bytes(long offset, int length)
    {
        if (offset < _bufferStart || offset + length > _bufferStart + _bufferLength)
        {
            stream.Position = _bufferStart = offset;
            _bufferLength = stream.ReadAtLeast(_buffer, length);
        }

        return _buffer.AsSpan((int)(offset - _bufferStart), length);
    }
}

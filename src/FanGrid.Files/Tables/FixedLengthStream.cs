using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Reads exactly the bytes that were hashed, so that every pass sees one file even while a logger appends to it.</summary>
internal sealed class FixedLengthStream(Stream inner, long length, string file) : Stream
{
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var wanted = (int)Math.Min(buffer.Length, length - _position);
        var read = inner.Read(buffer[..wanted]);
        _position += read;
        return read > 0 || wanted == 0
            ? read
            : throw Refusal.Of(file, Phrase.Of("table.became_shorter"));
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}

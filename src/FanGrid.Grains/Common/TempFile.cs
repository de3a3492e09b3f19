using Microsoft.Win32.SafeHandles;

namespace FanGrid.Grains;

/// <summary>
/// A temporary file for what is too large for memory. It has no name to be left behind, even by a process that is killed.
/// </summary>
internal sealed class TempFile : IDisposable
{
    private readonly FileStream _file;

    public TempFile()
    {
        try
        {
            var path = Path.GetTempFileName();
            var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
            _file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options);
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unusable();
        }

        Stream = new BufferedStream(new GuardedWriter(_file), 1 << 16);
    }

    /// <summary>For writing. When the disk is full it throws <see cref="FanGridError.Unavailable"/>.</summary>
    public Stream Stream { get; }

    /// <summary>Reads what was written, from its start and at a position of its own.</summary>
    public Stream Open()
    {
        Stream.Flush();
        var borrowed = new SafeFileHandle(_file.SafeFileHandle.DangerousGetHandle(), ownsHandle: false);
        return new FileStream(borrowed, FileAccess.Read, bufferSize: 0) { Position = 0 };
    }

    // What is still in the buffer is not wanted, and to write it could throw.
    public void Dispose() => _file.Dispose();

    private static FanGridException Unusable() => Refusals.Unavailable(Phrase.Of("service.temporary_folder"));

    private sealed class GuardedWriter(FileStream file) : Stream
    {
        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            try
            {
                file.Write(buffer);
            }
            catch (IOException)
            {
                throw Unusable();
            }
        }

        public override void Flush() => file.Flush();

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}

namespace FanGrid.Cli;

/// <summary>A file written under a hidden name, which takes its own only when it is complete.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string _path;
    private bool _isComplete;

    public PendingFile(string path)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        _path = path;
        var hidden = Path.Combine(folder, $".{Path.GetFileName(path)}.{Environment.ProcessId}.part");

        // Truncating a file, as FileMode.Create does, makes ext4 write it out as soon as it is closed.
        File.Delete(hidden);
        Stream = new DirectStream(hidden);
    }

    public FileStream Stream { get; }

    public void Complete()
    {
        Stream.Dispose();
        File.Move(Stream.Name, _path, overwrite: true);
        _isComplete = true;
    }

    public void Dispose()
    {
        if (_isComplete)
        {
            return;
        }

        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(Stream.Name);
        }
    }

    /// <summary>Writes on the caller's thread. A plain file's asynchronous write is the same call, made after a turn in the pool.</summary>
    private sealed class DirectStream(string path) : FileStream(path, FileMode.CreateNew, FileAccess.Write)
    {
        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Write(buffer.Span);
            return ValueTask.CompletedTask;
        }

        public override Task FlushAsync(CancellationToken cancellationToken)
        {
            Flush();
            return Task.CompletedTask;
        }
    }
}

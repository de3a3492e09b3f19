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
        Stream = new FileStream(
            Path.Combine(folder, $".{Path.GetFileName(path)}.{Environment.ProcessId}.part"), FileMode.Create, FileAccess.Write);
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
}

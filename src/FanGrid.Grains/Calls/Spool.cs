using Microsoft.Win32.SafeHandles;

namespace FanGrid.Grains;

/// <summary>
/// A temporary file for what is too large for memory. It has no name to be left behind, even by a process that is killed.
/// </summary>
internal sealed class Spool : IDisposable
{
    public Spool()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        Stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }
    }

    /// <summary>For writing.</summary>
    public FileStream Stream { get; }

    /// <summary>Reads what was written, from its start and at a position of its own.</summary>
    public Stream Open()
    {
        Stream.Flush();
        var borrowed = new SafeFileHandle(Stream.SafeFileHandle.DangerousGetHandle(), ownsHandle: false);
        return new FileStream(borrowed, FileAccess.Read, bufferSize: 0) { Position = 0 };
    }

    public void Dispose() => Stream.Dispose();
}

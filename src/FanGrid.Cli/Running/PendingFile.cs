using System.Diagnostics;

namespace FanGrid.Cli;

/// <summary>A file written under a hidden name, which takes its own only when it is complete.</summary>
internal sealed class PendingFile : IDisposable
{
    private const string Ending = ".part";

    private readonly string _path;
    private bool _isComplete;

    public PendingFile(string path)
    {
        var folder = new DirectoryInfo(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var hidden = Path.Combine(folder.FullName, $".{Path.GetFileName(path)}.{Environment.ProcessId}{Ending}");
        if (folder.Exists)
        {
            RemoveAbandoned(folder, hidden);
        }
        else
        {
            folder.Create();
        }

        _path = path;
        Stream = new DirectStream(hidden);
    }

    public FileStream Stream { get; }

    /// <summary>Files that belong together. None is replaced unless all are written and no other program holds one in the way.</summary>
    public static void Complete(params IReadOnlyList<PendingFile> files)
    {
        foreach (var file in files)
        {
            file.Stream.Dispose();
            RequireFree(file._path);
        }

        foreach (var file in files)
        {
            File.Move(file.Stream.Name, file._path, overwrite: true);
            file._isComplete = true;
        }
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
        catch (IOException)
        {
            // The disk is full, and the rest is not wanted anyway.
        }

        File.Delete(Stream.Name);
    }

    private static void RequireFree(string path)
    {
        try
        {
            if (Path.Exists(path))
            {
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path} cannot be replaced, so no result was written. Close it in the program that has it open.", error);
        }
    }

    /// <summary>What a run that was killed has left.</summary>
    private static void RemoveAbandoned(DirectoryInfo folder, string own)
    {
        foreach (var file in folder.EnumerateFiles($".*{Ending}"))
        {
            try
            {
                // In a container, every run may have the same process id.
                if (file.FullName == own
                    || (file.Name.Split('.') is ["", _, _, var id, _] && int.TryParse(id, out var process) && HasEnded(process)))
                {
                    // A run on another machine holds its file open.
                    File.OpenHandle(file.FullName, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
                    file.Delete();
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is not ours to remove.
            }
        }
    }

    private static bool HasEnded(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.HasExited;
        }
        catch (ArgumentException)
        {
            return true;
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

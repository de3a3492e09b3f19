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
        var prefix = $".{Path.GetFileName(path)}.";
        if (folder.Exists)
        {
            RemoveAbandoned(folder, prefix);
        }
        else
        {
            folder.Create();
        }

        _path = path;
        Stream = new DirectStream(Path.Combine(folder.FullName, $"{prefix}{Environment.ProcessId}{Ending}"));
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
    private static void RemoveAbandoned(DirectoryInfo folder, string prefix)
    {
        foreach (var file in folder.EnumerateFiles($"{prefix}*{Ending}"))
        {
            try
            {
                if (int.TryParse(file.Name[prefix.Length..^Ending.Length], out var process) && !IsAnotherRun(process))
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

    private static bool IsAnotherRun(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return id != Environment.ProcessId;
        }
        catch (ArgumentException)
        {
            return false;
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

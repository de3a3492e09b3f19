using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Reaches files on disk, and says in plain words why one cannot be reached.</summary>
internal static class Disk
{
    /// <summary>Opens a file even while a spreadsheet or a logger has it open.</summary>
    public static Stream OpenRead(string path) =>
        Guard(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));

    /// <summary>Finds a file that another names, also where that was written on Windows: with backslashes, or in another case.</summary>
    public static string Resolve(string fromFile, string written)
    {
        var path = Path.Combine(Path.GetDirectoryName(fromFile) ?? "", written.Replace('\\', '/'));
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        if (File.Exists(path) || !Directory.Exists(folder))
        {
            return path;
        }

        var alike = Guard(folder, () => Directory.GetFiles(folder))
            .Where(other => Path.GetFileName(other).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase));
        return alike.ToArray() is [var only] ? only : path;
    }

    public static T Guard<T>(string path, Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Refusal.Of(path, Phrase.Of("files.no_such_file"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal.Of(path, Directory.Exists(path) && error is UnauthorizedAccessException
                ? Phrase.Of("files.is_a_folder")
                : Phrase.Of("files.cannot_be_read", error.Message.TrimEnd('.')));
        }
    }
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A text file or a sheet, whose rows can be read as often as needed.</summary>
/// <param name="File">Its name in messages.</param>
/// <param name="Open">Starts at the first row.</param>
internal sealed record Table(string File, Func<RowSource> Open)
{
    /// <summary>The decimal mark, where the file or the campaign states it.</summary>
    public char? DeclaredMark { get; init; }

    /// <summary>What separates the cells of a text file; null for a sheet.</summary>
    public char? Separator { get; init; }

    public bool IsLvm { get; init; }

    /// <summary>The name of its sheet or group, or null.</summary>
    public string? Sheet { get; init; }

    /// <summary>Columns whose values cannot be given, each with the rest of a sentence that says why.</summary>
    public IReadOnlyDictionary<int, Phrase> Unreadable { get; init; } = new Dictionary<int, Phrase>();

    /// <summary>The rows are the file's columns.</summary>
    public bool IsTransposed { get; init; }

    /// <summary>The rows among which the header must be, and a few more.</summary>
    public List<Row> Preview()
    {
        using var rows = Open();
        return rows.Take(Limits.RowsAboveHeader + 10);
    }

    /// <summary>Names rows as the user will find them in the file.</summary>
    public InputPlace Locate(long first, long last) => new ReadingsLayout(File, [], [], IsTransposed).Locate((int)first, (int)last);
}

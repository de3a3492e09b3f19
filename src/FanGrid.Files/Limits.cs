namespace FanGrid.Files;

/// <summary>Sizes beyond which a file is refused before it can exhaust time or memory. docs/files.md states them.</summary>
internal static class Limits
{
    public const int YamlBytes = 1 << 20;
    public const int YamlDepth = 32;

    /// <summary>The values of a YAML file and their characters, once its aliases are expanded.</summary>
    public const int YamlExpandedSize = 2 << 20;

    /// <summary>The columns that are used.</summary>
    public const int Columns = 2000;

    /// <summary>All the columns of a table; as many as a spreadsheet can have.</summary>
    public const int TableWidth = 16_384;

    public const int Files = 10_000;

    /// <summary>A table in XML or HTML, which is held in memory whole.</summary>
    public const int MarkupBytes = 32 << 20;

    public const int LineBytes = 1 << 20;
    public const long UnpackedWorkbookBytes = 2L << 30;
    public const int WorkbookRows = 1 << 20;

    /// <summary>The header must be among this many rows that are not blank.</summary>
    public const int RowsAboveHeader = 200;
}

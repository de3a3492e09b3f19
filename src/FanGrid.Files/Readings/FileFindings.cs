namespace FanGrid.Files;

/// <summary>What the user is told about a readings file as a whole.</summary>
internal static class FileFindings
{
    public const string FormatCode = "file-format";
    public const string UnusedRowsCode = "unused-rows";

    /// <summary>How something that could be read in two ways was read.</summary>
    public static Finding Note(string message) => new(FormatCode, Severity.Info, null, message);

    public static Finding Doubt(string message) => new(FormatCode, Severity.Warning, null, message);

    public static Finding Unused(string message, Severity severity) => new(FindingCodes.UnusedColumn, severity, null, message);

    public static Finding LeftOut(string message, Severity severity) => new(UnusedRowsCode, severity, null, message);
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>What the user is told about a readings file as a whole.</summary>
internal static class FileFindings
{
    public const string FormatCode = "file-format";
    public const string UnusedRowsCode = "unused-rows";

    /// <summary>How something that could be read in two ways was read.</summary>
    public static Finding Note(InputPlace place, Phrase cause) => Finding.At(place, FormatCode, Severity.Info, null, cause);

    public static Finding Note(string file, Phrase cause) => Note(new InputPlace(file), cause);

    public static Finding Doubt(InputPlace place, Phrase cause) => Finding.At(place, FormatCode, Severity.Warning, null, cause);

    public static Finding Doubt(string file, Phrase cause) => Doubt(new InputPlace(file), cause);

    public static Finding Unused(string file, Phrase cause, Severity severity) =>
        Finding.At(new InputPlace(file), FindingCodes.UnusedColumn, severity, null, cause);

    public static Finding LeftOut(InputPlace place, Phrase cause, Severity severity) =>
        Finding.At(place, UnusedRowsCode, severity, null, cause);

    public static Finding LeftOut(string file, Phrase cause, Severity severity) => LeftOut(new InputPlace(file), cause, severity);
}

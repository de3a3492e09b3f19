using FanGrid.Reports;

namespace FanGrid.Campaigns;

/// <summary>The forms in which results are written.</summary>
public enum ResultFormat
{
    /// <summary>Everything, for programs.</summary>
    Json,

    /// <summary>One row a point.</summary>
    Csv,

    /// <summary>A workbook.</summary>
    Xlsx,

    /// <summary>The report that a lab signs.</summary>
    Html,
}

internal static class ResultFormats
{
    public static ReportFormat ToInternal(this ResultFormat format) => Enum.IsDefined(format)
        ? Enum.Parse<ReportFormat>(format.ToString())
        : throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such format.");

    public static ResultFormat OfPath(string path) => Enum.GetValues<ResultFormat>()
        .Where(format => Path.GetExtension(path).Equals($".{format}", StringComparison.OrdinalIgnoreCase))
        .Cast<ResultFormat?>()
        .FirstOrDefault()
        ?? throw new ArgumentException($"'{path}' must end in .json, .csv, .xlsx or .html.", nameof(path));
}

namespace FanGrid.Reports;

internal enum ReportFormat
{
    Json,
    Csv,
    Xlsx,
    Html,
}

internal static class ReportFormats
{
    public static string FileName(this ReportFormat format) => format == ReportFormat.Html ? "report.html" : $"results.{format.Keyword()}";

    public static string MediaType(this ReportFormat format) => format switch
    {
        ReportFormat.Json => "application/json",
        ReportFormat.Csv => "text/csv; charset=utf-8",
        ReportFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "text/html; charset=utf-8",
    };

    /// <summary>How much of every point the format needs. The report works out the budgets of its one featured point itself.</summary>
    public static ResultDetail Detail(this ReportFormat format) => format == ReportFormat.Json ? ResultDetail.Full : ResultDetail.Values;
}

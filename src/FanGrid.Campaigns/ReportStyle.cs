using FanGrid.Reports;

namespace FanGrid.Campaigns;

/// <summary>How results are shown to people. JSON and CSV are in SI whatever this says.</summary>
public sealed record ReportStyle
{
    /// <summary><c>en</c> or <c>zh</c>.</summary>
    public string Language { get; init; } = "en";

    /// <summary>As the command line's <c>--units</c>: <c>si</c>, <c>metric</c>, <c>us</c>, or a list such as <c>m3/h,mmH2O</c>.</summary>
    public string Units { get; init; } = "";

    /// <summary>The point whose every step the report prints; null to let the report choose one and fold it away.</summary>
    public string? AuditPoint { get; init; }

    internal static ReportOptions Parse(ReportStyle? style) => style is null ? new ReportOptions() : new ReportOptions
    {
        Language = Reports.Language.Parse(style.Language),
        Units = DisplayUnits.Parse(style.Units),
        AuditPoint = style.AuditPoint,
    };
}

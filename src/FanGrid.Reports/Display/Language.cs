namespace FanGrid.Reports;

/// <summary>The language of a report. Each phrase is written in both where it is used, so that neither can fall behind.</summary>
internal sealed class Language
{
    private Language(string tag) => Tag = tag;

    public static Language English { get; } = new("en");

    public static Language Chinese { get; } = new("zh-CN");

    public string Tag { get; }

    public string this[string english, string chinese] => this == Chinese ? chinese : english;

    /// <exception cref="FormatException">It is neither <c>en</c> nor <c>zh</c>.</exception>
    public static Language Parse(string tag) => tag.Split('-', '_')[0].ToLowerInvariant() switch
    {
        "en" => English,
        "zh" => Chinese,
        _ => throw new FormatException($"There are no reports in '{tag}'. Use en or zh."),
    };

    public string Of(PointStatus status) =>
        this[status.Keyword(), status switch { PointStatus.Ok => "正常", PointStatus.Flagged => "有警告", _ => "已剔除" }];

    public string Of(Severity severity) => severity switch
    {
        Severity.Error => this["Error", "错误"],
        Severity.Warning => this["Warning", "警告"],
        _ => this["Note", "提示"],
    };

    public string Of(Verdict verdict) => verdict switch
    {
        Verdict.Pass => this["Pass", "合格"],
        Verdict.Fail => this["Fail", "不合格"],
        Verdict.Inconclusive => this["Inconclusive", "不能判定"],
        _ => this["Invalid", "无效"],
    };

    /// <summary>The heading of the results of one conversion, or of those as tested.</summary>
    public string View(string? conversion) =>
        conversion is null ? this["As tested", "试验状态"] : this[$"Converted: {conversion}", $"换算状态：{conversion}"];

    /// <summary>A title with the label of the curve that it is about, if there is one.</summary>
    public string OfCurve(string title, string? curve) => curve is null ? title : this[$"{title}, curve {curve}", $"{title}（曲线 {curve}）"];

    /// <summary>A finding's message.</summary>
    public string Message(string english) => this == Chinese ? ChineseMessages.Of(english) : english;

    /// <summary>A result, channel, setting or finding code in words.</summary>
    public string Name(string name) => Glossary.Of(name) is var (english, chinese) ? this[english, chinese] : name;
}

namespace FanGrid.Files;

/// <summary>Words by which a row shows that it is not a reading, or that a reading failed.</summary>
internal static class RowWords
{
    private static readonly string[] Summaries =
    [
        "average", "averages", "avg", "ave", "mean", "means", "median", "total", "totals", "sum", "subtotal", "std", "stdev", "stddev",
        "sd",
        "deviation", "summary", "mittel", "mittelwert", "durchschnitt", "summe", "moyenne", "promedio", "media", "gemiddelde", "میانگین",
        "متوسط", "جمع",
    ];

    private static readonly string[] ChineseSummaries = ["平均", "均值", "合计", "总计", "小计", "标准差", "标准偏差", "最大值", "最小值"];
    private static readonly string[] Extremes = ["min", "max", "minimum", "maximum", "range", "count"];
    private static readonly string[] Failures =
        ["nan", "n/a", "na", "inf", "infinity", "err", "error", "over", "overload", "ol", "null", "none", "∞"];
    private static readonly string[] NameHeadings =
        ["", "name", "channel", "quantity", "item", "parameter", "名称", "项目", "参数", "测量项目", "参数名称"];
    private static readonly string[] PlaceHeadings = ["depth", "dist", "pos", "point", "radius", "insert", "mm", "测点", "深度", "位置", "距离"];
    private static readonly string[] UnitHeadings = ["unit", "units", "einheit", "unité", "单位", "واحد"];

    /// <summary>The text has a word such as "average" in it.</summary>
    public static bool HasSummary(string text) =>
        Array.Exists(ChineseSummaries, word => text.Contains(word, StringComparison.Ordinal))
        || Array.Exists(TypedText.Plain(text).Split([' ', '.', ':', '(', ')', '_', '-', '/']), IsSummary);

    /// <summary>The text is such a word and no more.</summary>
    public static bool IsSummary(string text) => TypedText.Key(text).TrimEnd(':') is var key
        && (Summaries.Contains(key)
            || (key.Length <= 4 && Array.Exists(ChineseSummaries, word => key.StartsWith(word, StringComparison.Ordinal))));

    /// <summary>"Max" may head a row of maxima, or name the point with the damper wide open.</summary>
    public static bool IsExtreme(string text) => Extremes.Contains(TypedText.Key(text).TrimEnd(':'));

    /// <summary>What loggers and spreadsheets put where a reading failed.</summary>
    public static bool IsFailure(string text) => text.StartsWith('#') || !text.Any(char.IsLetter) || Failures.Contains(TypedText.Key(text));

    /// <summary>The row starts with a mark that no label has: "# ", "##" or "//".</summary>
    public static bool IsComment(Row row) =>
        row[0] is [(byte)'#', (byte)' ', not (>= (byte)'0' and <= (byte)'9'), ..] or [(byte)'#', (byte)'#', not (byte)'#',
            ..] or [(byte)'/', (byte)'/', ..];

    /// <summary>The row starts with a mark of comments, which may also start a label such as #3 or an error such as #N/A.</summary>
    public static bool MayBeComment(Row row) =>
        row.Width == 1 || (row.Text(0) is var first && first.Any(char.IsLower) && !first.Any(char.IsDigit));

    /// <summary>The text heads a column that says where a probe was, such as "Depth (mm)".</summary>
    public static bool NamesPlaces(string text) =>
        Array.Exists(PlaceHeadings, word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    public static bool IsNameHeading(string text) => NameHeadings.Contains(TypedText.Key(text));

    public static bool IsUnitHeading(string text) => UnitHeadings.Contains(TypedText.Key(text));
}

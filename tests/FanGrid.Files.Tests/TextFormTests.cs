namespace FanGrid.Files.Tests;

/// <summary>Separators, encodings and the spelling of numbers, each against the clean twin.</summary>
public class TextFormTests
{
    private const string ChineseHeader = "工况点,大气压力（hPa）,环境温度（℃）,相对湿度（%）,转速（r/min）,扭矩（N·m）,差压（Pa）,喷嘴前静压（Pa）,出口静压（Pa）\n";

    private static readonly Dictionary<string, Func<string>> Forms = new()
    {
        ["semicolons"] = () => Join(Cells, ";"),
        ["tabs"] = () => Join(Cells, "\t"),
        ["a space after each comma"] = () => Join(Cells, ", "),
        ["every cell in quotes"] = () => Join(Cells.Select(row => row.Select(cell => $"\"{cell}\""))),
        ["a sep line"] = () => $"sep=|\n{Join(Cells, "|")}",
        ["a trailing separator"] = () => Clean.Replace("\n", ",\n"),
        ["Windows line ends"] = () => Clean.Replace("\n", "\r\n"),
        ["old Mac line ends"] = () => Clean.Replace("\n", "\r"),
        ["no last line end"] = () => Clean.TrimEnd(),
        ["decimal commas"] = () => Join(Respelled(cell => cell.Replace('.', ',')), ";"),
        ["decimal commas in quotes"] = () => Join(Respelled(cell => $"\"{cell.Replace('.', ',')}\"")),
        ["thousands commas"] = () => Join(Respelled(cell => $"\"{Grouped(cell)}\"")),
        ["thousands points"] = () => Join(Respelled(cell => Grouped(cell).Replace(',', '_').Replace('.', ',').Replace('_', '.')), ";"),
        ["thousands spaces"] = () => Join(Respelled(cell => Grouped(cell).Replace(',', '\u202F').Replace('.', ',')), "\t"),
        ["thousands apostrophes"] = () => Join(Respelled(cell => Grouped(cell).Replace(',', '\'')), ";"),
        ["exponents"] = () => Join(Respelled(cell => $"{double.Parse(cell):E8}")),
        ["exponents with commas"] = () => Join(Respelled(cell => $"{double.Parse(cell):E8}".Replace('.', ',')), ";"),
        ["plus signs"] = () => Join(Respelled(cell => $"+{cell}")),
        ["full-width digits"] = () => $"{Header}\n{Digits(Body, '０', '．')}",
        ["Persian digits"] = () => $"{Header}\n{Digits(Body, '۰', '٫')}",
        ["Persian digits with a slash"] = () => $"{Header}\n{Digits(Body, '۰', '/')}",
        ["Arabic digits"] = () => $"{Header}\n{Digits(Body, '٠', '٫')}",
        ["direction marks"] = () => Join(Respelled(cell => $"\u200F{cell}\u200E")),
        ["a code fence"] = () => $"```csv\n{Clean}```\n",
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Fact]
    public void The_clean_file_gives_SI_values_with_their_rows_and_no_finding()
    {
        var file = Open(Clean);
        var block = Assert.Single(file.Blocks());
        var first = block.Layout.Columns.Select((column, i) => (column.Channel, block.Values[i])).ToDictionary();

        Assert.Empty(file.Findings);
        Assert.Equal(Enumerable.Range(2, 9), block.SourceRows);
        Assert.Equal(100412, first["barometer"], 1e-9);
        Assert.Equal(294.55, first["ambient_temperature"], 1e-12);
        Assert.Equal(0.465, first["humidity"], 1e-15);
        Assert.Equal(1468 / 60.0, first["speed"], 1e-12);
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_form_reads_as_its_clean_twin(string form) => AssertSameAsClean(Open(Forms[form]()));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("gb2312", false)]
    [InlineData("gb18030", false)]
    public void Chinese_headers_are_read_in_every_encoding(string name, bool hasMark)
    {
        var encoding = EncodingDetector.Named(name)!;
        AssertSameAsClean(Open([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(ChineseHeader + Body)]));
    }

    [Fact]
    public void Windows_1252_is_not_taken_for_Chinese()
    {
        var file = Open(CodePage(1252).GetBytes($"Prüfstand Größe 3\n{Clean.Replace("degC", "°C").Replace("N.m", "N·m")}"));

        AssertSameAsClean(file);
        AssertFinding(file, Severity.Info, "windows-1252");
    }

    [Theory]
    [InlineData(1256, "آزمایش هواکش صنعتی")]
    [InlineData(1251, "Протокол испытаний вентилятора")]
    public void Another_code_page_must_be_named(int codePage, string title)
    {
        var bytes = CodePage(codePage).GetBytes($"{title}\n{Clean}");

        Assert.Contains("encoding:", Assert.Throws<InputException>(() => Open(bytes)).Message);
        AssertSameAsClean(Open(bytes, $"readings: {{file: x, encoding: windows-{codePage}}}"));
    }

    [Fact]
    public void Text_that_is_not_ASCII_only_far_down_still_decides_the_encoding()
    {
        var text = $"{Header}\n{string.Concat(Enumerable.Repeat(Body, 1000))}全开,1004,21,46,1468,25,762,846,861\n";

        Assert.Equal("全开", Open(CodePage(936).GetBytes(text)).Points()[^1].Label);
    }

    [Theory]
    [InlineData("−861.3")]
    [InlineData("－861.3")]
    [InlineData("–861.3")]
    public void Every_minus_sign_is_one(string spelled) =>
        Assert.Equal(Open(Clean.Replace("861.3", "-861.3")).Blocks().Single().Values,
            Open(Clean.Replace("861.3", spelled)).Blocks().Single().Values);

    [Fact]
    public void A_number_with_two_meanings_is_refused_until_the_mark_is_set()
    {
        var text = $"{Header.Replace(',', ';')}\n1;1004;21;46;1,468;25;762;846;861\n";

        Assert.Contains("row 2, column 'speed [rpm]': '1,468' could mean 1468 or 1.468", Refused(text));
        Assert.Contains("decimal: point", Refused(text));
        Assert.Contains(1468 * (1 / 60.0), Open(text, "readings: {file: x, decimal: point}").Blocks().Single().Values);
        Assert.Contains(1.468 * (1 / 60.0), Open(text, "readings: {file: x, decimal: Comma}").Blocks().Single().Values);
    }

    [Fact]
    public void Thousands_that_only_other_columns_explain_are_pointed_out() =>
        AssertFinding(Open(Forms["thousands points"]()), Severity.Info, "'1.468' was read as 1468");

    [Fact]
    public void A_cell_with_the_other_decimal_mark_rejects_its_point()
    {
        var points = Open(Join(Cells, ";").Replace("762.4", "762,4")).Points();

        Assert.StartsWith("readings, row 2, column 'meter_dp [Pa]': '762,4' does not fit", Assert.Single(points[0].Findings).Message);
        Assert.Empty(points[1].Findings);
    }

    [Theory]
    [InlineData("")]
    [InlineData(",remarks")]
    public void A_comma_that_splits_a_number_rejects_the_point(string moreHeaders)
    {
        var ending = moreHeaders is "" ? "\n" : ",ok\n";
        var text = $"{Header}{moreHeaders}\n1,1,004.12,21.4,46.5,1468,25.31,762.4,846,861.3{ending}{Body.Replace("\n", ending)}";

        Assert.Contains("may have split it", Assert.Single(Open(text).Points()[0].Findings).Message);
    }

    [Fact]
    public void Remarks_may_have_quotes_commas_and_line_breaks()
    {
        string[] remarks = ["remarks", "12\" duct", "\"said \"\"ok\"\", then\nleft\"", "noisy, but steady", "", "", "6\" gap", "", "", ""];

        AssertSameAsClean(Open(Join(Cells.Select((row, i) => row.Append(remarks[i])))));
    }

    [Fact]
    public void Ditto_marks_cannot_hide_a_row() =>
        Assert.Contains(
            "row 3: A cell starts with a quote", Refused(Join(Cells.Select((row, i) => row.Append(i is 2 or 3 ? "\"" : "note")))));

    [Theory]
    [InlineData("NaN", "'NaN' is not a number")]
    [InlineData("#DIV/0!", "'#DIV/0!' is not a number")]
    [InlineData("1e999", "'1e999' is not a number")]
    [InlineData("about 512", "'about 512' is not a number")]
    [InlineData("512-515", "'512-515' is not a number")]
    [InlineData("512 rpm", "'512 rpm' is not a number")]
    [InlineData("", "the reading is missing")]
    public void A_bad_cell_rejects_only_its_point(string cell, string cause)
    {
        var block = Assert.Single(Open(Clean.Replace("512.6", cell)).Blocks());
        var finding = Assert.Single(block.Points.SelectMany(point => point.Findings));

        Assert.Equal(("bad-reading", Severity.Error), (finding.Code, finding.Severity));
        Assert.StartsWith($"readings, row 5, column 'meter_dp [Pa]': {cause}", finding.Message);
        Assert.Single(block.ValuesOf(1).ToArray(), double.IsNaN);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(Header, "no readings below the header")]
    [InlineData("a,b,c\n1,2,3", "No header names a channel; row 1 has 'a', 'b', 'c'")]
    [InlineData("abc\n123", "commas, semicolons, tabs or spaces")]
    [InlineData("%PDF\0\0\0\u0001abcdefgh", "neither text, nor a workbook")]
    public void A_file_that_is_no_table_of_readings_says_so(string text, string cause) => Assert.Contains(cause, Refused(text));

    private static string Grouped(string cell) => double.Parse(cell).ToString("#,##0.###");

    private static string Digits(string text, char zero, char mark) =>
        string.Concat(
            text.Select(character => char.IsAsciiDigit(character) ? (char)(zero + character - '0') : character == '.' ? mark : character));
}

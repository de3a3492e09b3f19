namespace FanGrid.Files.Tests;

/// <summary>What stands above, beside, between and below the readings.</summary>
public class LayoutTests
{
    private const string Means = "1004.05,21.644,45.361,1470.889,22.771,508.278,1030.989,1043.967";

    private static readonly string[] Lines = Body.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static readonly Dictionary<string, Func<string>> Forms = new()
    {
        ["title rows"] = () => $"Fan test, rig 2\nDate:,2026-03-04\nspeed,1450,torque,25\n\n{Clean}",
        ["units in a second row"] = () => Join([Names, Units, .. Cells[1..]]),
        ["units in brackets in a second row"] = () => Join([Names, Units.Select(unit => unit is "" ? "-" : $"({unit})"), .. Cells[1..]]),
        ["group names above the header"] = () => $",Air,,,Drive,,Chamber,,\n{Clean}",
        ["a name that spans two header rows"] = () => $"point,Air,,,Drive,,Chamber,,\n{Clean["point".Length..]}",
        ["a rule below the header"] = () => Join([Cells[0], Cells[0].Select(_ => "---"), .. Cells[1..]]),
        ["blank rows"] = () => Clean.Replace("\n2,", "\n\n ,,,\n2,") + ",,,,\n\n",
        ["blank columns"] = () => Join(Cells.Select(row => (string[])["", row[0], "", .. row[1..]])),
        ["columns in reverse"] = () => Join(Cells.Select(row => row.Reverse())),
        ["a label only on a point's first row"] = () => Join(FirstRowOnly(0)),
        ["a label on a row of its own"] = () =>
            $"{Header}\n{string.Concat(Lines.Select((line, i) => $"{(i % 3 == 0 ? $"{line[0]}\n" : "")}{line[1..]}\n"))}",
        ["a channel only on a point's first row"] = () => Join(FirstRowOnly(1)),
        ["a point's rows apart"] = () => $"{Header}\n{string.Join('\n', new[] { 0, 3, 6, 1, 4, 7, 8, 5, 2 }.Select(i => Lines[i]))}",
        ["a repeated header"] = () => $"{Header}\n{string.Join('\n', Lines[..4])}\n{Header}\n{string.Join('\n', Lines[4..])}",
        ["one row a channel"] = () => Join(Turned(Cells)),
        ["one row a channel, with a title and units"] = () => "Log sheet\n\n" + Join(Turned([Names, Units, .. Cells[1..]])),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    private static string[] Names => [.. Cells[0].Select(header => HeaderMatcher.Split(header).Name)];

    private static string[] Units => [.. Cells[0].Select(header => HeaderMatcher.Split(header).Unit)];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_form_reads_as_its_clean_twin(string form) => AssertSameAsClean(Open(Forms[form]()));

    [Theory]
    [InlineData($"Average,{Means}\n", Severity.Info, "row 11: 'Average' marks a summary")]
    [InlineData($"平均值,{Means}\n", Severity.Info, "'平均值' marks a summary")]
    [InlineData($"\nMean of all,{Means}\nMax,{Means}\nStd. dev.,{Means}\n", Severity.Info, "row 12 and 2 more")]
    [InlineData($",{Means}\n", Severity.Warning, "row 11: With no label, it looks like a footer")]
    [InlineData($"\nResults\npoint,flow,pressure\n1,2.85,970\n2,2.33,1100\n", Severity.Warning, "rows 13 to 15: A second table")]
    [InlineData($"\n{Clean}", Severity.Warning, "rows 12 to 21: A second table")]
    [InlineData($"\nAverages\n1,{Means}\n", Severity.Warning, "A second table starts with 'Averages'")]
    [InlineData("\nChecked by: Li\n", Severity.Info, "'Checked by: Li' has no readings")]
    [InlineData("\nDate:,2026-03-04\nRated speed,1450\n", Severity.Info, "row 12 and 1 more: 'Date:' has no readings")]
    [InlineData($"Averages,{Means}\n,{Means}\n", Severity.Info, "row 11 and 1 more")]
    public void What_follows_the_readings_is_left_out_and_never_in_silence(string footer, Severity severity, string words)
    {
        var file = Open(Clean + footer);

        AssertSameAsClean(file);
        AssertFinding(file, severity, words);
    }

    [Fact]
    public void An_average_named_in_another_column_is_left_out_of_each_point()
    {
        var rows = Lines.Select((line, i) => $"{i % 3 + 1},{line}\n{(i % 3 == 2 ? $"mean,{line[0]},{Means}\n" : "")}");

        AssertSameAsClean(Open($"reading,{Header}\n{string.Concat(rows)}"));
    }

    [Fact]
    public void An_unlabelled_average_is_known_by_its_values()
    {
        var carried = Open($"{Join(FirstRowOnly(0))},{Means}\n");
        var unlabelled = Open($"{Join(Cells.Select(row => row[1..]))}{Means}\n");

        AssertSameAsClean(carried);
        AssertFinding(carried, Severity.Warning, "It is the average of the rows above");
        Assert.Equal(["1", "2", "3", "4", "5", "6", "7", "8", "9"], unlabelled.Points().Select(point => point.Label));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("")]
    public void An_average_at_the_end_of_a_point_is_queried(string label)
    {
        var file = Open(
            Clean.Replace("\n2,1004.05,21.6,45.5,", $"\n{label},1004.12,21.5,46.25,1468,25.32,762.1,845.5,860.5\n2,1004.05,21.6,45.5,"));

        AssertFinding(file, Severity.Warning, "row 5: This row is the average of its point's other rows");
    }

    [Fact]
    public void Coarse_readings_that_meet_their_mean_by_chance_are_not_queried()
    {
        var rows = new[] { 761, 763, 762 }.Select(dp => $"1,1004,21,46,1468,25,{dp},{dp + 84},{dp + 99}\n");

        Assert.Empty(Open($"{Header}\n{string.Concat(rows)}").Findings);
    }

    [Fact]
    public void Rows_that_one_gap_sets_apart_are_queried_unless_their_labels_go_on()
    {
        AssertFinding(Open($"{Join(Cells.Select(row => row[1..]))}\n{Join(Cells[1..3].Select(row => row[1..]))}"), Severity.Warning,
            "rows 12 to 13: A gap sets these rows apart");
        AssertFinding(Open($"{Clean}\n{Join(Cells[1..3])}"), Severity.Warning, "rows 12 to 13: A gap sets these rows apart");
        Assert.Empty(Open($"{Join(Cells[..4])}\n{Join(Cells[4..])}").Findings);
    }

    [Fact]
    public void A_point_called_max_is_kept_and_queried()
    {
        var file = Open(Clean.Replace("\n3,", "\nmax,"));

        Assert.Equal(3, file.Points()[2].Readings);
        AssertFinding(file, Severity.Warning, "'max' was taken as a point");
    }

    [Fact]
    public void A_forgotten_label_flags_the_point_that_took_the_row()
    {
        var points = Open(Clean.Replace("2,1004.05,21.6,45.5,", ",1004.05,21.6,45.5,")).Points();

        Assert.Equal((4, Severity.Warning), (points[0].Readings, Assert.Single(points[0].Findings).Severity));
    }

    [Fact]
    public void A_row_of_failed_readings_rejects_its_point_and_the_rest_is_read()
    {
        var points = Open(Clean.Replace(Lines[3], "2,NaN,ERR,---,n/a,#N/A,OVER,NaN,NaN")).Points();

        Assert.Equal([0, 8, 0], points.Select(point => point.Findings.Count));
    }

    [Fact]
    public void A_remark_among_the_readings_is_a_warning()
    {
        var file = Open(Clean.Replace(Lines[3], $"damper moved\n{Lines[3]}"));

        AssertSameAsClean(file);
        AssertFinding(file, Severity.Warning, "row 5: 'damper moved'");
    }

    [Fact]
    public void Curves_are_carried_down_and_keep_equal_labels_apart()
    {
        var rows = Lines.Concat(Lines).Select((line, i) => $"{i switch { 0 => "30°", 9 => "35°", _ => "" }},{line}\n");
        var points = Open($"curve,{Header}\n{string.Concat(rows)}").Points();

        Assert.Equal(["30°/1", "30°/2", "30°/3", "35°/1", "35°/2", "35°/3"], points.Select(point => point.Label));
        Assert.Equal(["30°", "30°", "30°", "35°", "35°", "35°"], points.Select(point => point.Curve));
    }

    [Fact]
    public void Nozzles_are_one_setting_for_each_point()
    {
        string[] nozzles = ["nozzles", "N1+N2", "", "n1 + n2", "N1", "N2", "N1", "", "", ""];
        var points = Open(Join(Cells.Select((row, i) => row.Append(nozzles[i])))).Points();

        Assert.Equal(["N1+N2"], points[0].Texts);
        Assert.Empty(points[0].Findings);
        Assert.Contains("'N2' differs from 'N1'", Assert.Single(points[1].Findings).Message);
        Assert.Contains("it is missing", Assert.Single(points[2].Findings).Message);
    }

    [Theory]
    [InlineData("2026-03-04T08:00:00Z", true)]
    [InlineData("2026/3/4 8:00", true)]
    [InlineData("04/03/2026 08:00", false)]
    [InlineData("08:00:00", false)]
    public void A_point_is_dated_only_by_a_time_with_one_meaning(string time, bool isDated) => Assert.Equal(
        isDated
            ? new DateOnly(2026, 3, 4)
            : null, Open(Join(Cells.Select((row, i) => row.Append(i == 0 ? "time" : time)))).Points()[2].Date);

    [Fact]
    public void A_record_sheet_like_the_temperature_rise_drafts_Table_B1_is_read()
    {
        const string Sheet = """
            表 B.1 风机静压、温度测量记录
            试验日期：2026年3月4日,,试验编号：7
            序号,名称,单位,工况I,工况II,备注
            1,记录时间,/,09:30,11:00,
            2,大气压力,Pa,100400,100350,
            3,环境温度,°C,21.5,22.5,
            4,风机进口静压,Pa,-4920,-4100,
            5,风机进口温度,°C,21.7,坏,
            6,风机出口静压,Pa,2108,1800,
            7,风机出口温度,°C,29.4,29.1,复测
            8,风机调节门就地开度,%,80,60,

            序号,名称,单位,工况II,工况I
            1,轴功率,kW,1,2
            """;
        const string Settings = """
            rig: {method: temperature-rise, gas: air}
            fan: {inlet: {area: 8 m2}, outlet: {area: 6 m2}}
            constants: {humidity: 40 %, shaft_power: 1500 kW}
            """;
        var file = ReadingsFile.Open(Parse(Settings), () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Sheet)), "b1.csv");
        var block = Assert.Single(file.Blocks());

        Assert.Equal(["工况I", "工况II"], block.Points.Select(point => point.Label));
        Assert.Equal(-4920, block.Values[block.Layout.Columns.ToList().FindIndex(column => column.Channel == "inlet_pressure")]);
        Assert.StartsWith("b1.csv, column 5, row '风机进口温度': '坏' is not a number", Assert.Single(block.Points[1].Findings).Message);
        AssertFinding(file, Severity.Info, "'风机调节门就地开度' is not used");
        AssertFinding(file, Severity.Warning, "row 13: A second table");
    }

    private static IEnumerable<IEnumerable<string>> Turned(string[][] rows) =>
        rows[0].Select((_, column) => rows.Select(row => row[column]));
}

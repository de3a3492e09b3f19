using System.IO.Compression;
using System.Text;

namespace FanGrid.Files.Tests;

/// <summary>Several files and tables, matrices, spaces, and the formats that hide behind the name of a workbook.</summary>
public sealed class LabLayoutTests : IDisposable
{
    private const string Constants = "constants: {barometer: 1000 hPa, ambient_temperature: 20 degC}\n";
    private const string Two = "meter_dp [Pa],outlet_pressure [Pa]\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_pattern_takes_files_in_natural_order_and_names_a_bad_cell_by_its_own_file()
    {
        Array.ForEach(
            ["p10", "p2", "~$p2"], name => _folder.Write($"logs/{name}.CSV", $"{Two}400,610\n401,{(name == "p10" ? "x" : 611)}\n"));

        var points = OnDisk("logs\\*.csv").Points();

        Assert.Equal([("p2", 2), ("p10", 2)], points.Select(point => (point.Label, point.Readings)));
        Assert.StartsWith("p10.CSV, row 3, column 'outlet_pressure [Pa]'", Assert.Single(points[1].Findings).Message);
    }

    [Fact]
    public void Files_with_the_same_labels_keep_their_points_apart_and_may_be_curves()
    {
        Array.ForEach(["low", "high"], name => _folder.Write($"{name}.csv", $"point,{Two}1,400,610\n2,600,410\n"));

        Assert.Equal(["high/1", "high/2", "low/1", "low/2"], OnDisk("[low.csv, high.csv]").Points().Select(point => point.Label));
        Assert.Equal(["high", "high", "low", "low"], OnDisk("{file: '*.csv', tables: curves}").Points().Select(point => point.Curve));
    }

    [Fact]
    public void Files_must_have_the_same_channels_and_all_be_there()
    {
        _folder.Write("a.csv", $"{Two}400,610\n");
        _folder.Write("b.csv", $"speed [rpm],{Two}1450,400,610\n");

        Assert.Contains("differ in 'speed'", Assert.Throws<InputException>(() => OnDisk("[a.csv, b.csv]")).Message);
        Assert.Contains("no such file", Assert.Throws<InputException>(() => OnDisk("run*.csv")).Message);
        Assert.Contains("only 1 came", Refused($"{Two}400,610\n", $"{Constants}readings: [a.csv, b.csv]"));
    }

    [Fact]
    public void Tables_and_sheets_are_curves_named_by_their_titles()
    {
        const string Curves = $"{Constants}readings: {{file: a, tables: curves}}";
        string[][] sheet = [["meter_dp [Pa]", "outlet_pressure [Pa]", "speed [rpm]"], ["400", "610", "1450"]];
        var text = $"1450 rpm\n{Two}400,610\n600,410\n\nSecond day\n1740 rpm\n{Two}576,878\n\n{Two}864,590\n";

        Assert.Equal(["1450 rpm", "1450 rpm", "1740 rpm", "table 3"], Open(text, Curves).Points().Select(point => point.Curve));
        Assert.Equal(["slow", "fast"],
            Open(new WorkbookBuilder().Sheet("slow", sheet).Sheet("fast", sheet).ToBytes(), Curves).Points().Select(point => point.Curve));
        AssertFinding(Open(text, Constants), Severity.Warning, "tables: curves");
    }

    [Theory]
    [InlineData("25,52,30\n28,55,31\n")]
    [InlineData("Port,1,2,3\nA,25,52,30\nB,28,55,31\nAverage,26.5,53.5,30.5\n")]
    [InlineData("Depth (mm),8,200,392,Mean\n1,25,52,30,35.7\n2,28,55,31,38\n")]
    [InlineData("Duct,400\n\n,0.021,0.5,0.979\nNorth,25,52,30\nEast,28,55,31\n")]
    [InlineData("Depth,A,B\n8,25,52\n200,30,28\n392,55,31\n")]
    public void A_matrix_is_read_without_the_labels_around_it(string text)
    {
        var file = Open(text, Constants.Replace("}", ", outlet_pressure: 600 Pa}") + "readings: {file: a, matrix: 'meter_dp [Pa]'}");

        Assert.Equal([25, 52, 30, 28, 55, 31], file.Blocks().Single().Values[2..^1]);
        AssertFinding(file, Severity.Info, "The 6 numbers");
    }

    [Theory]
    [InlineData("1,2,3", false)]
    [InlineData("Tap 1,Tap 2,Tap 3", false)]
    [InlineData("A,B,C", false)]
    [InlineData("Run 1,Run 2,Run 3", true)]
    [InlineData("1st,2nd,3rd", true)]
    [InlineData("第一次,第二次,第三次", true)]
    public void The_words_under_a_merged_name_tell_repeats_from_positions(string words, bool areRepeats) => Assert.Equal(
        [(1, areRepeats), (2, areRepeats), (3, areRepeats)],
        Open($"{Two.TrimEnd()},,,\n,{words},Mean\n400,609,610,611,610\n", Constants).Layout.Columns.Skip(3)
            .Select(column => (column.Position, column.Details.IsRepeat)));

    [Theory]
    [InlineData("# meter_dp [Pa] outlet_pressure [Pa]\n400 610\n# damper 600 410\n  600   410\n")]
    [InlineData("Bench 2, Monday\ndifferential pressure (Pa)  outlet pressure (Pa)\n400,0 610,0\n600,0 410,0\n")]
    [InlineData("Date Time meter_dp(Pa) outlet_pressure(Pa)\n2026-03-04 10:00:00 400 610\n2026-03-04 10:05:00 600 410\n")]
    [InlineData($"{Two}400,610\n// was 1,2\n#damper moved\n600,410\n")]
    public void Spaces_and_comments_are_understood(string text)
    {
        var file = Open(text, Constants);

        Assert.Equal([400, 610, 600, 410], file.Blocks().Single().Values.Chunk(4).SelectMany(row => row[2..]));
        Assert.DoesNotContain(file.Findings, finding => finding.Severity != Severity.Info);
    }

    [Fact]
    public void Between_spaces_a_missing_cell_does_not_move_the_others_in_silence() => Assert.Contains(
        "no cell may be empty",
        Open("meter_dp[Pa] outlet_pressure[Pa] spare\n400 610 7\n410 7\n600 410 7\n", Constants).Points()[1].Findings.Single().Message);

    [Theory]
    [InlineData(10, Severity.Info)]
    [InlineData(9, Severity.Warning)]
    [InlineData(1, Severity.Error)]
    public void More_than_a_tenth_of_bad_rows_flags_a_point(int rows, Severity severity)
    {
        var text = $"point,{Two}1,400,NAN\n{string.Concat(Enumerable.Repeat("1,400,610\n", rows - 1))}2,600,410\n";

        var point = Open(text, Constants + "readings: {file: a, bad_cells: skip}").Points()[0];

        Assert.Equal((rows - 1, severity), (point.Readings, point.Findings.Single().Severity));
        Assert.Contains("bad_cells: skip", Open(text, Constants).Points()[0].Findings.Single().Message);
    }

    [Fact]
    public void A_file_without_a_header_names_the_setting_that_reads_it()
    {
        Assert.Contains("header: none", Refused("400,610\n600,410\n", Constants));
        Assert.DoesNotContain("Export", Refused($"{Two}four hundred,six hundred\nsome,more\n", Constants));
    }

    [Fact]
    public void A_mapped_header_that_the_file_lacks_is_warned_of_even_where_its_channel_can_be_assumed() => AssertFinding(
        Open($"Humid (%),{Two}46,400,610\n", Constants + "columns: {Humid. rel (%): humidity}"), Severity.Warning,
            "Its nearest header is 'Humid (%)'");

    [Fact]
    public void Strict_Open_XML_is_read()
    {
        var bytes = new MemoryStream();
        bytes.Write(new WorkbookBuilder().Sheet("a", Cells).ToBytes());
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var entry in zip.Entries)
            {
                using var part = entry.Open();
                var text = new StreamReader(part).ReadToEnd()
                    .Replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
                    .Replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument");
                part.SetLength(0);
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        AssertSameAsClean(Open(bytes.ToArray()));
    }

    [Theory]
    [InlineData("""
        <!DOCTYPE html><style>td { color: red }</style><h1>Bench&nbsp;2</h1><table>
        <tr><th rowspan=2>point<th rowspan=2>meter_dp<br>[Pa]<th colspan="2">outlet_pressure [Pa]</th></tr><tr><td>1<td>2
        <tr><td rowspan=2><b>A</b><td x:num="400.25">400<td>610<td>612<tr><td>401<td colspan=2 x:num=611>611</table>
        """)]
    [InlineData("""
        <?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
        <Worksheet ss:Name="Run"><Table><Row ss:Index="3"><Cell><Data ss:Type="String">point</Data></Cell><Cell><Data>meter_dp [Pa]</Data></Cell>
        <Cell ss:MergeAcross="1"><Data>outlet_pressure [Pa]</Data></Cell></Row>
        <Row><Cell ss:Index="3"><Data ss:Type="Number">1</Data></Cell><Cell><Data ss:Type="Number">2</Data></Cell></Row>
        <Row><Cell ss:MergeDown="1"><Data>A</Data></Cell><Cell><Data ss:Type="Number">400.25</Data><Comment><Data>9</Data></Comment></Cell>
        <Cell><Data ss:Type="Number">610</Data></Cell><Cell><Data ss:Type="Number">612</Data></Cell></Row>
        <Row><Cell ss:Index="2"><Data ss:Type="Number">401</Data></Cell><Cell ss:MergeAcross="1"><Data ss:Type="Number">611</Data></Cell></Row>
        </Table></Worksheet></Workbook>
        """)]
    public void A_table_in_HTML_or_XML_is_read_with_its_merged_cells(string text)
    {
        var block = Open(text, Constants).Blocks().Single();

        Assert.Equal("A", block.Points.Single().Label);
        Assert.Equal([400.25, 610, 612, 401, 611, 611], block.Values.Chunk(5).SelectMany(row => row[2..]));
    }

    [Fact]
    public void LabVIEW_escapes_are_decoded_and_the_tags_of_later_segments_are_passed_over()
    {
        const string Segment = "Test_Name,Run\nUUT_S/N,17\nChannels,2\nY_Unit_Label,Pa,Pa\nDelta_X,0.5,0.5\n***End_of_Header***\n"
            + "X_Value,dp\\2C nozzle,outlet_pressure,Comment\n,400,610,open\\2C half\n,401,611,open\\2C half\n\n";
        var file = Open($"LabVIEW Measurement,\nSeparator,Comma\n***End_of_Header***\n{Segment}{Segment}",
            Constants + "columns: {'dp, nozzle': meter_dp, Comment: point}");

        Assert.Equal(("open, half", 4), file.Points().Select(point => (point.Label, point.Readings)).Single());
        Assert.Empty(file.Findings);
        Assert.Contains("read for 2 s", file.Points()[0].Findings.Single().Message);
    }

    private ReadingsFile OnDisk(string readings) =>
        CampaignFile.Open(_folder.Write("campaign.yaml", $"{Yaml}{Constants}readings: {readings}")).OpenReadings();
}

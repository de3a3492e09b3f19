namespace FanGrid.Files.Tests;

public class LvmTests
{
    private const string Units = "Y_Unit_Label,Volts,hPa,°C,%,rpm,Nm,Pa,Pa,Pa";

    [Theory]
    [InlineData('\t', '.', true)]
    [InlineData('\t', ',', true)]
    [InlineData('\t', ',', false)]
    [InlineData(',', '.', true)]
    public void A_file_reads_as_its_clean_twin(char separator, char mark, bool declaresMark)
    {
        var file = Open(CodePage(1252).GetBytes(Spelled(Start(declaresMark) + Segment(Cells[1..]), separator, mark)));

        AssertSameAsClean(file);
        Assert.DoesNotContain(file.Findings, finding => finding.Severity != Severity.Info);
    }

    [Fact]
    public void Segments_follow_each_other_and_special_blocks_are_skipped() => AssertSameAsClean(Open(Spelled(
        $"{Start()}{Segment(Cells[1..5])}***Start_Special***\n9,9,9,9,9,9,9,9,9,9\n***End_Special***\n\n{Segment(Cells[5..])}", '\t',
        '.')));

    [Fact]
    public void A_segment_in_other_units_is_refused() => Assert.Contains(
        "other channels or units",
        Refused(Spelled($"{Start()}{Segment(Cells[1..5])}\n{Segment(Cells[5..]).Replace("hPa", "kPa")}", '\t', '.')));

    [Fact]
    public void The_comment_can_name_the_point()
    {
        var rows = FirstRowOnly(0).Skip(1).Select(row => (string[])["0", .. row[1..], row[0]]).ToArray();

        AssertSameAsClean(Open(Spelled(Start() + Segment(rows).Replace(",point,", ",damper,"), '\t', '.'), "columns: {Comment: point}"));
    }

    private static string Start(bool declaresMark = true) =>
        $"LabVIEW Measurement,\nWriter_Version,2\nSeparator,Tab\n{(declaresMark ? "Decimal_Separator,.\n" : "")}"
        + "X_Columns,One\n***End_of_Header***,\n,\n";

    private static string Segment(string[][] rows) => $"""
        Channels,9
        Samples,{string.Join(',', Enumerable.Repeat(rows.Length, 9))}
        {Units}
        Delta_X,{string.Join(',', Enumerable.Repeat("1.000", 9))}
        ***End_of_Header***
        X_Value,{string.Join(',', Cells[0].Select(header => HeaderMatcher.Split(header).Name))},Comment
        {Join(rows.Select((row, i) => row.Prepend($"{i}.000")))}
        """;

    private static string Spelled(string text, char separator, char mark) =>
        text.Replace("Tab", separator == ',' ? "Comma" : "Tab").Replace(',', separator).Replace('.', mark).Replace("\n", "\r\n");
}

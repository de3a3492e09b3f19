using static FanGrid.Files.Tests.WorkbookBuilder;

namespace FanGrid.Files.Tests;

public class WorkbookTests
{
    [Fact]
    public void Stored_numbers_read_as_the_clean_twin() => AssertSameAsClean(Open(Book(Cells)));

    [Fact]
    public void Formulas_give_their_stored_values() => AssertSameAsClean(Open(Book(Respelled(cell => $"><f>1+1</f><v>{cell}</v>"))));

    [Fact]
    public void Text_cells_with_decimal_commas_leave_stored_numbers_alone() =>
        AssertSameAsClean(Open(Book(Respelled(cell => cell == "23.125" ? cell : Text(cell.Replace('.', ','))))));

    [Theory]
    [InlineData("humidity [%RH]")]
    [InlineData("humidity")]
    public void A_humidity_formatted_as_a_percentage_is_what_the_sheet_shows(string header) =>
        AssertSameAsClean(Open(Book(WithHumidity(header, cell => Number($"{double.Parse(cell) / 100}", PercentStyle)))));

    [Fact]
    public void A_percent_sign_that_is_only_text_in_the_format_scales_nothing() =>
        AssertSameAsClean(Open(Book(WithHumidity("humidity [%]", cell => Number(cell, LiteralPercentStyle)))));

    [Fact]
    public void Merged_cells_fill_their_rows()
    {
        var rows = FirstRowOnly(0).Zip(FirstRowOnly(1), (labelled, row) => (string[])[labelled[0], .. row[1..]]).ToArray();
        string[] names = [.. rows[0].Select(header => HeaderMatcher.Split(header).Name)],
        units = [.. rows[0].Select(header => HeaderMatcher.Split(header).Unit)];
        var file = Open(new WorkbookBuilder()
            .Sheet("Log", [["Fan test"], names, units, .. rows[1..]],
                ["A1:I1", "A2:A3", "A4:A6", "A7:A9", "A10:A12", "B4:B6", "B7:B9", "B10:B12"])
            .ToBytes());

        AssertSameAsClean(file);
        Assert.Empty(file.Findings);
    }

    [Fact]
    public void A_date_dates_its_point_and_is_no_reading()
    {
        var dated = Cells.Select((row, i) => row.Append(i == 0 ? "time" : Number("46085.5", DateStyle)));
        var slipped = Respelled(cell => cell == "21.4" ? Number("46133", DateStyle) : cell);

        Assert.Equal(new DateOnly(2026, 3, 4), Open(Book(dated)).Points()[0].Date);
        Assert.Contains("'2026-04-21T00:00:00' is not a number", Assert.Single(Open(Book(slipped)).Points()[0].Findings).Message);
    }

    [Theory]
    [InlineData("""t="e"><v>#DIV/0!</v>""", "is a formula with an error")]
    [InlineData("><f>A1*2</f>", "no stored value")]
    public void An_error_or_a_formula_that_was_never_calculated_rejects_its_point(string stored, string cause) =>
        Assert.Contains(cause, Assert.Single(Open(Book(Respelled(cell => cell == "512.6" ? stored : cell))).Points()[1].Findings).Message);

    [Fact]
    public void The_one_visible_sheet_with_readings_is_chosen()
    {
        var file = Open(
            new WorkbookBuilder().Sheet("Cover", [["Report"]]).Sheet("Old", Cells[..2], isHidden: true).Sheet("Data", Cells).ToBytes());

        AssertSameAsClean(file);
        AssertFinding(file, Severity.Info, "Only the sheet 'Data' was read");
    }

    [Fact]
    public void Of_two_sheets_with_readings_one_must_be_named()
    {
        var book = new WorkbookBuilder().Sheet("Run 1", Cells[..2]).Sheet("Run 2", Cells).ToBytes();

        Assert.Contains("'Run 1', 'Run 2'. Choose one", Assert.Throws<InputException>(() => Open(book)).Message);
        Assert.Contains(
            "Did you mean 'Run 1'?", Assert.Throws<InputException>(() => Open(book, "readings: {file: x, sheet: Run1}")).Message);
        AssertSameAsClean(Open(book, "readings: {file: x, sheet: run 2}"));
        AssertSameAsClean(Open(book, "readings: {file: x, sheet: 2}"));
    }

    [Fact]
    public void A_long_sheet_is_streamed_and_a_gap_still_starts_a_second_table()
    {
        var rows = Enumerable.Range(0, 1500).Select(i => (string[])[$"{i + 1}", .. Cells[1 + i % 9][1..]]);

        Assert.Equal(1500, Open(Book([Cells[0], .. rows, [], .. Cells])).Points().Length);
        AssertFinding(Open(Book([.. Cells, [], .. Cells])), Severity.Warning, "rows 12 to 21: A second table");
    }

    [Fact]
    public void Formatting_far_beyond_the_table_changes_nothing() => AssertSameAsClean(Open(new WorkbookBuilder().Sheet("a", Cells)
        .ToBytes(xml => xml.Replace("</sheetData>", """<row r="50000"><c r="XFD50000" s="1"/></row></sheetData>"""))));

    [Fact]
    public void A_workbook_that_was_cut_short_is_refused() =>
        Assert.Contains("The workbook cannot be read", Assert.Throws<InputException>(() => Open(Book(Cells)[..600])).Message);

    private static byte[] Book(IEnumerable<IEnumerable<string>> rows) => new WorkbookBuilder().Sheet("Sheet1", rows).ToBytes();

    private static IEnumerable<IEnumerable<string>> WithHumidity(string header, Func<string, string> store) =>
        Cells.Select((row, i) => row.Select((cell, column) => column != 3 ? cell : i == 0 ? header : store(cell)));
}

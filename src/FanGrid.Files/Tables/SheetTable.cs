using ExcelDataReader;

namespace FanGrid.Files;

/// <summary>Chooses the sheet of a workbook that has the readings.</summary>
internal static class SheetTable
{
    /// <summary>A sheet with fewer rows is unpacked once, not for every pass.</summary>
    private const int RowsKept = 1000;

    public static Table Open(
        Func<Stream> open, string file, ReadingsOptions options, Func<List<Row>, bool> hasReadings, List<Finding> findings)
    {
        var sheets = List(open, file, options.Sheet is null ? hasReadings : _ => false);
        var chosen = options.Sheet is { } wanted ? Named(sheets, wanted, file) : OnlyOneWithReadings(sheets, file);
        if (options.Sheet is null && sheets.Count(sheet => !sheet.IsEmpty) > 1)
        {
            findings.Add(
                FileFindings.Note($"{file}: Only the sheet {chosen.Name.Quoted()} was read. To read another, set {Example(chosen)}."));
        }

        return new Table(
            file, chosen.Start.Count < RowsKept ? () => new StoredRows(chosen.Start) : OpenSheet)
        { DeclaredMark = options.DecimalMark };

        RowSource OpenSheet()
        {
            var workbook = Workbook.Open(open(), file);
            for (var skipped = 0; skipped < chosen.Index; skipped++)
            {
                Workbook.Guard(file, workbook.NextResult);
            }

            return new SheetRows(workbook, file, ownsWorkbook: true);
        }
    }

    private static List<Sheet> List(Func<Stream> open, string file, Func<List<Row>, bool> hasReadings)
    {
        using var stream = open();
        using var workbook = Workbook.Open(stream, file);
        var sheets = new List<Sheet>();
        for (var more = workbook.ResultsCount > 0; more; more = Workbook.Guard(file, workbook.NextResult))
        {
            using var rows = new SheetRows(workbook, file, ownsWorkbook: false);
            var start = rows.Take(RowsKept);
            sheets.Add(new Sheet(sheets.Count, workbook.Name ?? "", start, IsVisible(workbook), hasReadings(start)));
        }

        return sheets;
    }

    private static bool IsVisible(IExcelDataReader sheet) => sheet.VisibleState is null or "visible";

    private static Sheet Named(List<Sheet> sheets, string wanted, string file) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase))
        ?? (int.TryParse(wanted, out var number) ? sheets.ElementAtOrDefault(number - 1) : null)
        ?? throw Refusal.Of(
            file, $"There is no sheet {wanted.Quoted()}. {Spelling.Advise(wanted, [.. sheets.Select(sheet => sheet.Name)])}");

    private static Sheet OnlyOneWithReadings(List<Sheet> sheets, string file)
    {
        var candidates = sheets.FindAll(sheet => sheet.HasReadings);
        if (candidates.Exists(sheet => sheet.IsVisible))
        {
            candidates.RemoveAll(sheet => !sheet.IsVisible);
        }

        return candidates switch
        {
            [var only] => only,
            [] => sheets.Find(sheet => !sheet.IsEmpty) ?? throw Refusal.Of(file, "The workbook is empty. Save it again with the readings."),
            _ => throw Refusal.Of(
                file,
                $"Several sheets have readings: {string.Join(", ", candidates.Select(sheet => sheet.Name.Quoted()))}. "
                + $"Choose one, as in {Example(candidates[0])}."),
        };
    }

    private static string Example(Sheet sheet) => ReadingsOptions.Setting("sheet", sheet.Name);

    private sealed record Sheet(int Index, string Name, List<Row> Start, bool IsVisible, bool HasReadings)
    {
        public bool IsEmpty => Start.Count == 0;
    }
}

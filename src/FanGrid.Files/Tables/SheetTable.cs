using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A sheet of a workbook, a group of a TDMS file, a table of a page, or a whole text file.</summary>
/// <param name="Name">Its name; empty for a text file.</param>
/// <param name="Table">Its rows.</param>
/// <param name="IsVisible">False for a hidden sheet.</param>
internal sealed record Sheet(string Name, Table Table, bool IsVisible = true)
{
    /// <summary>Its first rows that are not blank.</summary>
    public List<Row> Start
    {
        get => field ??= Table.Preview();
        init;
    }

    public static Sheet Of(string name, string file, List<Row> rows) => new(name, new Table(file, () => new StoredRows(rows)));
}

/// <summary>Chooses the sheets of a file that have the readings.</summary>
internal static class SheetTable
{
    public static List<Table> Choose(
        List<Sheet> sheets, string file, ReadingsOptions options, Func<List<Row>, bool> hasReadings, List<Finding> findings)
    {
        if (sheets is [{ Name: "" } text])
        {
            return [text.Table];
        }

        var chosen = options.Sheet is { } wanted ? [Named(sheets, wanted, file)] : WithReadings(sheets, file, hasReadings);
        if (chosen.Count > 1 && options.Tables == TablesAre.One)
        {
            throw Refusal.Of(file,
                Phrase.Of("table.several_sheets", string.Join(", ", chosen.Select(sheet => sheet.Name.Quoted())), Example(chosen[0]),
                    ReadingsOptions.Setting("tables", "curves")));
        }

        if (options.Sheet is null && chosen.Count == 1 && sheets.Count(sheet => sheet.Start.Count > 0) > 1)
        {
            findings.Add(FileFindings.Note(file, Phrase.Of("table.one_sheet_read", chosen[0].Name.Quoted(), Example(chosen[0]))));
        }

        return chosen.ConvertAll(sheet => sheet.Table with
        {
            File = chosen.Count > 1 ? $"{file} [{sheet.Name}]" : file,
            Sheet = sheet.Name,
            DeclaredMark = sheet.Table.DeclaredMark ?? options.DecimalMark,
        });
    }

    private static Sheet Named(List<Sheet> sheets, string wanted, string file) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase))
        ?? (int.TryParse(wanted, out var number) ? sheets.ElementAtOrDefault(number - 1) : null)
        ?? throw Refusal.Of(
            file, Phrase.Of("table.no_such_sheet", wanted.Quoted(), Spelling.Advise(wanted, [.. sheets.Select(sheet => sheet.Name)])));

    /// <summary>Where none has readings, the first that is not empty is taken, so that the refusal can name its headers.</summary>
    private static List<Sheet> WithReadings(List<Sheet> sheets, string file, Func<List<Row>, bool> hasReadings)
    {
        var candidates = sheets.FindAll(sheet => hasReadings(sheet.Start));
        if (candidates.Exists(sheet => sheet.IsVisible))
        {
            candidates.RemoveAll(sheet => !sheet.IsVisible);
        }

        return candidates.Count > 0
            ? candidates
            : [sheets.Find(sheet => sheet.Start.Count > 0) ?? throw Refusal.Of(file, Phrase.Of("table.empty_workbook"))];
    }

    private static string Example(Sheet sheet) => ReadingsOptions.Setting("sheet", sheet.Name);
}

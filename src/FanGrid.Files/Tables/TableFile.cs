namespace FanGrid.Files;

/// <summary>Tells the kind of a file from its bytes, and opens its tables. A new format of readings is added here.</summary>
internal static class TableFile
{
    /// <summary>One table; or, where <c>tables</c> is set, every sheet that has readings.</summary>
    public static (FileScan Scan, List<Table> Tables) Open(ReadingsSource source, ReadingsRules rules, List<Finding> findings)
    {
        var scan = Scan(source);
        var sheets = Sheets(source, scan, rules.Options, findings);
        return (scan, SheetTable.Choose(sheets, source.Name, rules.Options, preview => HasReadings(preview, rules), findings));
    }

    public static FileScan Scan(ReadingsSource source)
    {
        using var stream = source.Open();
        return FileScan.Of(stream);
    }

    /// <summary>Every sheet of a file. A text file has one, with no name.</summary>
    public static List<Sheet> Sheets(ReadingsSource source, FileScan scan, ReadingsOptions options, List<Finding> findings)
    {
        if (scan.IsWorkbook)
        {
            return Workbook.Sheets(source);
        }

        return TdmsTable.IsTdms(scan.Start)
            ? TdmsTable.Sheets(source, scan.Length, findings)
            : TextTable.Sheets(source, scan, options, findings);
    }

    private static bool HasReadings(List<Row> preview, ReadingsRules rules) => rules.Options is { HasHeader: true, Matrix: null }
        ? TableBody.HasReadings(preview, rules.Matcher)
        : preview.Exists(row => Enumerable.Range(0, row.Width).Count(column => CellNumber.IsNumber(row, column)) >= 2);
}

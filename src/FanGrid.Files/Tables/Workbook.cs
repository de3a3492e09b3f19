using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Opens XLSX and XLS workbooks within the limits, and turns whatever a damaged one throws into a refusal.</summary>
internal static class Workbook
{
    /// <summary>A sheet with fewer rows is unpacked once, not for every pass.</summary>
    private const int RowsKept = 1000;

    // The library asks the process for Windows-1252 even when it reads XLSX.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<Sheet> Sheets(ReadingsSource source)
    {
        var file = source.Name;
        var open = Guard(file, () => Readable(source));
        using var stream = open();
        using var workbook = Open(stream, file);
        var sheets = new List<Sheet>();
        for (var more = workbook.ResultsCount > 0; more; more = Guard(file, workbook.NextResult))
        {
            using var rows = new SheetRows(workbook, file, ownsWorkbook: false);
            var start = rows.Take(RowsKept);
            var index = sheets.Count;
            var table = new Table(file, start.Count < RowsKept ? () => new StoredRows(start) : () => OpenSheet(open(), file, index));
            sheets.Add(new Sheet(workbook.Name ?? "", table, workbook.VisibleState is null or "visible") { Start = start });
        }

        return sheets;
    }

    private static SheetRows OpenSheet(Stream stream, string file, int index)
    {
        var workbook = Open(stream, file);
        for (var skipped = 0; skipped < index; skipped++)
        {
            Guard(file, workbook.NextResult);
        }

        return new SheetRows(workbook, file, ownsWorkbook: true);
    }

    private static IExcelDataReader Open(Stream stream, string file) => Guard(file, () => ExcelReaderFactory.CreateReader(stream));

    /// <summary>The library reports damage through exceptions of every type, from XML errors to an index out of range.</summary>
    public static T Guard<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw Refusal.Of(
                file, Phrase.Of("table.bad_workbook", error.Message.TrimEnd('.')));
        }
    }

    /// <summary>The bytes in a form that the library reads.</summary>
    private static Func<Stream> Readable(ReadingsSource source)
    {
        using var stream = source.Open();
        if (stream.ReadByte() != 'P')
        {
            return source.Open;
        }

        using var archive = new ZipArchive(stream, ZipArchiveMode.Read);
        Check(archive, source.Name);
        return StrictWorkbook.AsTransitional(archive) is { } bytes ? () => new MemoryStream(bytes, writable: false) : source.Open;
    }

    /// <summary>The declared sizes are enough: the runtime never unpacks an entry past its own.</summary>
    private static void Check(ZipArchive archive, string file)
    {
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw Refusal.Of(
                file, Phrase.Of("table.workbook_too_large"));
        }

        if (archive.GetEntry("mimetype") is not null)
        {
            throw Refusal.Of(file, Phrase.Of("table.open_document"));
        }
    }
}

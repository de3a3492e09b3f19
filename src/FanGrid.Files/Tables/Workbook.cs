using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace FanGrid.Files;

/// <summary>Opens XLSX and XLS workbooks within the limits, and turns whatever a damaged one throws into a refusal.</summary>
internal static class Workbook
{
    // The library asks the process for Windows-1252 even when it reads XLSX.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static IExcelDataReader Open(Stream stream, string file) => Guard(file, () =>
    {
        var isZip = stream.ReadByte() == 'P';
        stream.Position = 0;
        if (isZip)
        {
            CheckUnpackedSize(stream, file);
            stream.Position = 0;
        }

        return ExcelReaderFactory.CreateReader(stream);
    });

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
                file, $"The workbook cannot be read ({error.Message.TrimEnd('.')}). Save it again as XLSX without a password, or as CSV.");
        }
    }

    /// <summary>The declared sizes are enough: the runtime never unpacks an entry past its own.</summary>
    private static void CheckUnpackedSize(Stream stream, string file)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw Refusal.Of(
                file, "The workbook unpacks to more than the limit of 2 GB. Save the readings as CSV, which has no size limit.");
        }

        if (archive.GetEntry("mimetype") is not null)
        {
            throw Refusal.Of(file, "This is an OpenDocument file. Save the sheet as XLSX or CSV.");
        }
    }
}

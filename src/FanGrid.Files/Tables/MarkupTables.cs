using System.Text;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The tables of the XML and HTML files that many programs save under the name <c>.xls</c>.</summary>
internal static class MarkupTables
{
    public static bool IsMarkup(ReadOnlySpan<byte> start) => start.TrimStart(" \t\r\n"u8) is [(byte)'<', ..]
        && Encoding.Latin1.GetString(start) is var text
        && Array.Exists(
            ["<?xml", "<html", "<table", "<!doctype", "<workbook"], tag => text.Contains(tag, StringComparison.OrdinalIgnoreCase));

    public static InputException TooLarge(string file) =>
        Refusal.Of(file, Phrase.Of("table.markup_too_large", Limits.MarkupBytes >> 20));

    /// <param name="text">The file as UTF-8.</param>
    /// <param name="start">Its first bytes.</param>
    /// <param name="file">Its name in messages.</param>
    public static List<Sheet> Sheets(Stream text, ReadOnlySpan<byte> start, string file)
    {
        using var reader = new StreamReader(text, Encoding.UTF8);
        var sheets = start.IndexOf("Workbook"u8) >= 0 && start.IndexOf("<html"u8) < 0 && start.IndexOf("office:spreadsheet"u8) >= 0
            ? XmlSpreadsheet.Sheets(reader, file)
            : HtmlTables.Sheets(reader.ReadToEnd(), file);
        return sheets.Count > 0
            ? sheets
            : throw Refusal.Of(file, Phrase.Of("table.markup_without_table"));
    }
}

using System.IO.Compression;
using System.Security;

namespace FanGrid.Files.Tests;

/// <summary>Writes the XML of a workbook directly, so that a test decides exactly what is stored.</summary>
internal sealed class WorkbookBuilder
{
    public const int PercentStyle = 1;
    public const int DateStyle = 2;
    public const int LiteralPercentStyle = 3;

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly List<(string Name, string Xml, bool IsHidden)> _sheets = [];

    public static string Number(string value, int style = 0) => $"""s="{style}"><v>{value}</v>""";

    public static string Text(string text) => $"""t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is>""";

    /// <param name="name">The sheet's name.</param>
    /// <param name="rows">Each cell is a number, a text, or what <see cref="Number"/> and <see cref="Text"/> give.</param>
    /// <param name="merges">Ranges such as A2:A4.</param>
    /// <param name="isHidden">Whether the sheet is hidden.</param>
    public WorkbookBuilder Sheet(string name, IEnumerable<IEnumerable<string>> rows, string[]? merges = null, bool isHidden = false)
    {
        var data = rows.Select((row, r) =>
            $"""<row r="{r + 1}">{string.Concat(row.Select((cell, c) => Cell(cell, $"{Letters(c)}{r + 1}")))}</row>""");
        var merged = merges is null
            ? ""
            : $"<mergeCells>{string.Concat(merges.Select(range => $"""<mergeCell ref="{range}"/>"""))}</mergeCells>";
        _sheets.Add((name, $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(data)}</sheetData>{merged}</worksheet>""", isHidden));
        return this;
    }

    public byte[] ToBytes(Func<string, string>? spoilSheet = null)
    {
        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            var sheets = _sheets.Select((sheet, i) =>
                $"""<sheet name="{sheet.Name}" sheetId="{i + 1}" state="{(sheet.IsHidden ? "hidden" : "visible")}" r:id="s{i}"/>""");
            var links = _sheets.Select((_, i) => Link($"s{i}", "worksheet", $"worksheets/sheet{i + 1}.xml"));
            Add(zip, "_rels/.rels", Links([Link("w", "officeDocument", "xl/workbook.xml")]));
            Add(zip, "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{string.Concat(sheets)}</sheets></workbook>""");
            Add(zip, "xl/_rels/workbook.xml.rels", Links([.. links, Link("t", "styles", "styles.xml")]));
            Add(zip, "xl/styles.xml", $"""
                <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="0.0&quot;%&quot;"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></styleSheet>
                """);
            foreach (var (index, sheet) in _sheets.Index())
            {
                Add(zip, $"xl/worksheets/sheet{index + 1}.xml", spoilSheet?.Invoke(sheet.Xml) ?? sheet.Xml);
            }
        }

        return stream.ToArray();
    }

    private static string Letters(int column) => (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);

    private static string Cell(string cell, string place) => cell is "" ? ""
        : $"""<c r="{place}" {(cell.EndsWith('>') ? cell : double.TryParse(cell, out _) ? Number(cell) : Text(cell))}</c>""";

    private static string Link(string id, string type, string target) =>
        $"""<Relationship Id="{id}" Type="{Relations}/{type}" Target="{target}"/>""";

    private static string Links(string[] links) =>
        $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{string.Concat(links)}</Relationships>""";

    private static void Add(ZipArchive zip, string name, string xml)
    {
        using var writer = new StreamWriter(zip.CreateEntry(name).Open());
        writer.Write(xml);
    }
}

using System.Globalization;
using System.Text;
using System.Xml;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Reads Excel's "XML Spreadsheet 2003".</summary>
internal sealed class XmlSpreadsheet(XmlReader xml, string file)
{
    private const string Namespace = "urn:schemas-microsoft-com:office:spreadsheet";

    private readonly List<(string Name, SpannedRows Rows)> _sheets = [];
    private readonly HashSet<string> _percentStyles = [];
    private string? _style;

    public static List<Sheet> Sheets(TextReader text, string file)
    {
        using var xml = XmlReader.Create(text, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false });
        try
        {
            return new XmlSpreadsheet(xml, file).Read();
        }
        catch (XmlException error)
        {
            throw Refusal.Of(file, Phrase.Of("table.bad_xml", error.Message.TrimEnd('.')));
        }
    }

    private List<Sheet> Read()
    {
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "Style":
                    _style = Attribute("ID");
                    break;
                case "NumberFormat" when _style is not null && Attribute("Format") is { } format
                    && (format == "Percent" || SheetRows.IsPercentage(format)):
                    _percentStyles.Add(_style);
                    break;
                case "Worksheet":
                    _sheets.Add((Attribute("Name") is { Length: > 0 } name ? name : $"{_sheets.Count + 1}", new SpannedRows(file)));
                    break;
                case "Row" when _sheets.Count > 0:
                    _sheets[^1].Rows.StartRow(Number("Index"));
                    break;
                case "Cell" when _sheets.Count > 0:
                    ReadCell(_sheets[^1].Rows);
                    break;
            }
        }

        _sheets.ForEach(sheet => sheet.Rows.EndRow());
        return _sheets.ConvertAll(sheet => Sheet.Of(sheet.Name, file, sheet.Rows.Rows));
    }

    private void ReadCell(SpannedRows rows)
    {
        var column = Number("Index");
        var across = 1 + (Number("MergeAcross") ?? 0);
        var down = 1 + (Number("MergeDown") ?? 0);
        var isPercent = _percentStyles.Contains(Attribute("StyleID") ?? "");
        var text = new StringBuilder();
        string? type = null;
        var isValue = false;
        for (var depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            // A note on the cell has a Data element too, one level further down.
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                isValue = xml.LocalName == "Data";
                type = isValue ? Attribute("Type") : type;
            }

            text.Append(isValue && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? xml.Value : "");
        }

        var isNumber = type == "Number" && double.TryParse(text.ToString(), CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number);
        var shown = isNumber && isPercent ? $"{100 * double.Parse(text.ToString(), CultureInfo.InvariantCulture):G15}%" : text.ToString();

        // A time of day is saved with the day on which Excel's calendar starts.
        rows.Add(type == "DateTime" && shown.StartsWith("1899-12-31T", StringComparison.Ordinal) ? shown[11..] : shown, isNumber, across,
            down, column);
    }

    private string? Attribute(string name) => xml.GetAttribute(name, Namespace) ?? xml.GetAttribute(name);

    private int? Number(string name) =>
        int.TryParse(Attribute(name), out var number) ? Math.Clamp(number, 0, 2 * Limits.WorkbookRows) : null;
}

using System.Globalization;
using System.Text;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;

namespace FanGrid.Files;

/// <summary>Reads the tables of an HTML page as one sheet, with a blank row after each. It builds no document and runs nothing.</summary>
internal sealed class HtmlTables(string file)
{
    private readonly SpannedRows _rows = new(file);
    private readonly StringBuilder _text = new();
    private HtmlTagToken? _cell;
    private bool _isHidden;

    public static List<Sheet> Sheets(string html, string file)
    {
        var tables = new HtmlTables(file);
        using var tokenizer = new HtmlTokenizer(new AngleSharp.Text.TextSource(html), HtmlEntityProvider.Resolver);
        for (var token = tokenizer.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokenizer.Get())
        {
            tables.Take(token);
        }

        tables.EndCell();
        tables._rows.EndRow();
        return html.Contains("<td", StringComparison.OrdinalIgnoreCase) ? [Sheet.Of("1", file, tables._rows.Rows)] : [];
    }

    private static int Span(HtmlTagToken cell, string name) =>
        int.TryParse(cell.GetAttribute(name), out var count) ? Math.Clamp(count, 1, Limits.TableWidth) : 1;

    private void Take(HtmlToken token)
    {
        var isStart = token.Type == HtmlTokenType.StartTag;
        switch (token is HtmlTagToken ? token.Name : null)
        {
            case null:
                _text.Append(token.Type == HtmlTokenType.Character && _cell is not null && !_isHidden ? token.Data : "");
                break;
            case "script" or "style":
                _isHidden = isStart;
                break;
            case "td" or "th":
                EndCell();
                _cell = isStart ? (HtmlTagToken)token : null;
                break;

            // A caption or a heading is a table's title, and gets a row of its own.
            case "caption" or "h1" or "h2" or "h3" or "h4" or "p" when _cell is null or { Name: not ("td" or "th") }:
                EndCell();
                StartRowIf(isStart);
                _cell = isStart ? (HtmlTagToken)token : null;
                break;
            case "tr" or "table":
                EndCell();
                StartRowIf(token.Name == "tr" ? isStart : !isStart);
                break;
            case "br":
                _text.Append(' ');
                break;
        }
    }

    private void StartRowIf(bool condition)
    {
        if (condition)
        {
            _rows.StartRow();
        }
    }

    /// <summary>Excel keeps a number's full value in <c>x:num</c>, beside the rounded one that it shows.</summary>
    private void EndCell()
    {
        if (_cell is { } cell)
        {
            var shown = string.Join(' ', _text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            var stored = cell.GetAttribute("x:num");
            var isStored = !shown.AsSpan().ContainsAny("%:/")
                && double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
            _rows.Add(isStored ? stored : shown, isStored, Span(cell, "colspan"), Span(cell, "rowspan"));
        }

        _cell = null;
        _text.Clear();
    }
}

using System.Globalization;
using ExcelDataReader;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The rows of a workbook's current sheet: stored values, with merged cells filled in.</summary>
internal sealed class SheetRows(IExcelDataReader sheet, string file, bool ownsWorkbook) : RowSource
{
    private const int LongGap = 1000;

    private readonly Queue<CellRange> _comingMerges = new(
        (sheet.MergeCells ?? []).Where(range => range.FromColumn >= 0).OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, Value Value)> _openMerges = [];
    private readonly Value[] _values = new Value[Math.Clamp(sheet.FieldCount, 0, Limits.TableWidth)];
    private int _rowIndex = -1;
    private int _widest;
    private int _blankRows;

    public override bool MoveNext() => Workbook.Guard(file, ReadRow);

    public override void Dispose()
    {
        if (ownsWorkbook)
        {
            sheet.Dispose();
        }
    }

    /// <summary>A percent sign scales the value unless it is quoted or escaped, as in <c>0.0"%"</c>.</summary>
    public static bool IsPercentage(string? format)
    {
        var inQuotes = false;
        for (var i = 0; i < format?.Length; i++)
        {
            inQuotes ^= format[i] == '"';
            if (!inQuotes && format[i] is '\\' or '_' or '*')
            {
                i++;
            }
            else if (!inQuotes && format[i] == '%')
            {
                return true;
            }
        }

        return false;
    }

    private bool ReadRow()
    {
        if (!sheet.Read())
        {
            return false;
        }

        if (++_rowIndex == Limits.WorkbookRows || sheet.RowCount > Limits.WorkbookRows)
        {
            throw Refusal.Of(file, Phrase.Of("table.too_many_rows"));
        }

        // Formatting can stretch a sheet to its last cell. Far below the table only the columns used so far are worth a look.
        var columns = _blankRows < LongGap ? sheet.FieldCount : _widest;
        var width = 0;
        for (var column = 0; column < columns; column++)
        {
            var value = ValueAt(column);
            width = value.Text is null ? width : column + 1;
            if (column < _values.Length)
            {
                _values[column] = value;
            }
        }

        _widest = Math.Max(_widest, width);
        _blankRows = width > 0 ? 0 : _blankRows + 1;
        if (_widest > Limits.TableWidth)
        {
            throw Refusal.TooWide(file, _rowIndex + 1);
        }

        FillMergedCells();
        Current.Start(_rowIndex + 1);
        foreach (var value in _values.AsSpan(0, width > 0 || _openMerges.Count > 0 ? _widest : 0))
        {
            Current.Append(value.Text ?? "", value.IsNumber);
        }

        return true;
    }

    private Value ValueAt(int column) => sheet.GetValue(column) switch
    {
        // The library gives no value for an error such as #DIV/0! either.
        null => default,
        double number when IsPercentage(sheet.GetNumberFormatString(column)) => new($"{100 * number:G15}%", IsNumber: true),
        double number => new(number.ToString(CultureInfo.InvariantCulture), IsNumber: true),
        int number => new(number.ToString(CultureInfo.InvariantCulture), IsNumber: true),
        DateTime { Year: < 1905 } timeOfDay => new($"{timeOfDay:HH:mm:ss.FFF}"),
        DateTime time => new($"{time:yyyy-MM-ddTHH:mm:ss.FFF}"),
        var other => new(other.ToString()),
    };

    /// <summary>A merged value fills the rows below it. Only a number fills sideways too: a title or a group's name is said once.</summary>
    private void FillMergedCells()
    {
        while (_comingMerges.TryPeek(out var range) && range.FromRow <= _rowIndex)
        {
            _comingMerges.Dequeue();
            if (range.FromColumn < _values.Length && _openMerges.Count < Limits.TableWidth)
            {
                _openMerges.Add((range, _values[range.FromColumn]));
            }
        }

        _openMerges.RemoveAll(merge => merge.Range.ToRow < _rowIndex);
        foreach (var (range, value) in _openMerges)
        {
            var last = value.IsNumber ? Math.Min(range.ToColumn, _values.Length - 1) : range.FromColumn;
            for (var column = range.FromColumn; column <= last; column++)
            {
                _values[column] = value;
            }

            _widest = Math.Max(_widest, value.Text is null ? 0 : last + 1);
        }
    }

    private readonly record struct Value(string? Text, bool IsNumber = false);
}

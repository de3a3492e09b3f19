using System.Runtime.InteropServices;
using System.Text;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Adds rows to points. A cell that cannot be read rejects its point, or its row is left out where the campaign says so.</summary>
internal sealed class ReadingParser
{
    private readonly ColumnMap _map;
    private readonly CellReader[] _cells;
    private readonly Observation? _observation;
    private readonly Heading? _last;
    private readonly int _headerCells;
    private readonly int _usualCells;
    private readonly int _leastSpacedCells;
    private readonly bool _isSpaced;
    private readonly bool _labelsEveryRow;
    private readonly bool _skipsBadCells;
    private readonly bool _isLog;
    private readonly string[] _lastTexts;
    private (byte[] Text, DateOnly? Value) _date = ([], null);

    public ReadingParser(ReadingsRules rules, TableBody body, ColumnMap map, Survey survey, Dictionary<int, char> marks)
    {
        var oncePerPoint = survey.Columns.Where(column => column.IsOncePerPoint).Select(column => column.Heading.Index).ToHashSet();
        _cells =
        [
            .. map.Numbers.Zip(map.Layout.Columns, (number, column) =>
                new CellReader(number, column, marks.GetValueOrDefault(number.Index ?? -1, '.'), body.Table)
                {
                    CarriesDown = number.Index is { } index && (oncePerPoint.Contains(index) || index == body.Roles.Place?.Index),
                }),
        ];
        _map = map;
        _observation = Observation.Of(body, rules);
        _last = body.Roles.Last;
        _labelsEveryRow = survey.LabelsEveryRow;
        _isLog = rules.Options.IsLog;

        // The live rules pass over a sample that lacks a value, so a search for plateaus does too.
        _skipsBadCells = rules.Options.SkipsBadCells || rules.Options.Points == PointsBy.Steady;
        _lastTexts = Array.ConvertAll(map.Texts, text => text.Constant);
        _isSpaced = body.Table.Separator == ' ';
        _leastSpacedCells = _isSpaced ? SpacedRows.NumbersEndAt(body.Head.Below) : 0;
        _headerCells = body.Table is { Separator: not null, IsTransposed: false } ? body.Head.Cells : int.MaxValue;
        _usualCells = Math.Max(
            _headerCells, body.Head.Below.Where(row => row.Width > _last?.Index).Select(row => row.Count).DefaultIfEmpty().Min());
    }

    /// <summary>More than a tenth of the rows.</summary>
    public static bool IsTooMany(long skipped, long rows) => 10 * skipped > rows;

    public void Add(ReadingRows reading, PointDraft point)
    {
        var row = reading.Row;
        var isFirst = point.FirstRow is null;
        if (isFirst)
        {
            Start(row, point);
        }

        var start = point.Values.Count;
        CollectionsMarshal.SetCount(point.Values, start + _cells.Length);
        var values = CollectionsMarshal.AsSpan(point.Values)[start..];
        var isSound = true;
        for (var i = 0; i < _cells.Length; i++)
        {
            values[i] = _cells[i].Read(row);
            isSound &= !double.IsNaN(values[i]);
        }

        if (_map.Texts.Length > 0)
        {
            ReadTexts(row, isFirst, point);
        }

        _observation?.Add(row, point, isFirst);
        var isShifted = IsShifted(row);
        if (_skipsBadCells && Skips(row, values, isShifted, point))
        {
            CollectionsMarshal.SetCount(point.Values, start);
            return;
        }

        point.Rows.Add((int)row.Number);
        if (!isSound || isShifted)
        {
            Reject(row, values, isShifted, point);
        }

        if (_labelsEveryRow && !reading.IsLabelled && !reading.StartsPoint)
        {
            point.Add(FileFindings.Doubt(
                Locate(row), Phrase.Of("rows.no_label")));
        }
    }

    /// <summary>Takes note of a row of a log that is in no point, since later rows may carry its values down.</summary>
    public void Pass(Row row)
    {
        foreach (var cell in _cells)
        {
            if (cell.CarriesDown)
            {
                cell.Read(row);
            }
        }

        CarryTexts(row);
    }

    /// <summary>Adds the findings that rest on all the rows of a point.</summary>
    public void Finish(PointDraft point)
    {
        _observation?.Check(point);
        if (point.Skipped > 0)
        {
            var rows = point.Rows.Count + point.Skipped;
            var severity = IsTooMany(point.Skipped, rows) ? Severity.Warning : Severity.Info;
            point.Add(Finding.Of(
                FileFindings.UnusedRowsCode,
                point.Rows.Count == 0 ? Severity.Error : severity,
                clause: null,
                Phrase.Of("rows.bad_rows_skipped", point.Skipped, rows, point.FirstSkipped)));
        }
    }

    /// <summary>Loggers mark a failure with a number too, such as 9.9e37 or −9999 °C.</summary>
    private static bool IsBad(CellReader cell, double value) => !(cell.IsOptional && double.IsNaN(value))
        && !(Math.Abs(value) <= PointReadings.Overload
            && (cell.Column.Position > 0 || cell.IsOptional || cell.Channel.Bounds.Contains(value)));

    private InputPlace Locate(Row row) => _map.Layout.Locate((int)row.Number, (int)row.Number);

    private InputPlace Locate(Row row, CellReader cell) => _map.Layout.Locate((int)row.Number, (int)row.Number, cell.Column);

    private void Start(Row row, PointDraft point)
    {
        point.FirstRow = row.Number;
        point.Date = _map.Roles.Time is { } time ? DateIn(row[time]) : null;
        for (var i = 0; i < _cells.Length && !_isLog; i++)
        {
            _cells[i].StartPoint();
        }
    }

    private bool Skips(Row row, ReadOnlySpan<double> values, bool isShifted, PointDraft point)
    {
        var bad = 0;
        while (bad < _cells.Length && !IsBad(_cells[bad], values[bad]))
        {
            bad++;
        }

        if (bad == _cells.Length && !isShifted)
        {
            return false;
        }

        point.Skipped++;
        point.FirstSkipped ??= bad == _cells.Length
            ? Locate(row).ToPhrase()
            : Phrase.Of("rows.cell_with_text", Locate(row, _cells[bad]), _cells[bad].Text(row).Quoted());
        return true;
    }

    private void Reject(Row row, ReadOnlySpan<double> values, bool isShifted, PointDraft point)
    {
        for (var i = 0; i < _cells.Length; i++)
        {
            if (double.IsNaN(values[i]) && !_cells[i].IsOptional)
            {
                point.Add(Finding.BadReading(Locate(row, _cells[i]), _cells[i].Cause(row)));
            }
        }

        if (isShifted)
        {
            var advice = _isSpaced ? Phrase.Of("rows.spaced_cells") : ReadingRows.SplitNumberAdvice;
            point.Add(Finding.BadReading(Locate(row), Phrase.Of("rows.wrong_cell_count", row.Count, _headerCells, advice)));
        }
    }

    private void CarryTexts(Row row)
    {
        for (var i = 0; i < _lastTexts.Length; i++)
        {
            if (_map.Texts[i].Index is { } index && !row[index].IsEmpty && !Ascii.Equals(row[index], _lastTexts[i]))
            {
                _lastTexts[i] = TypedText.Plain(row.Text(index));
            }
        }
    }

    /// <summary>A text channel is a setting of the point: given on its first row, and the same wherever it is repeated.</summary>
    private void ReadTexts(Row row, bool isFirst, PointDraft point)
    {
        if (_isLog)
        {
            CarryTexts(row);
        }

        point.Texts = isFirst ? new string[_map.Texts.Length] : point.Texts;
        for (var i = 0; i < _map.Texts.Length; i++)
        {
            var source = _map.Texts[i];
            if (!isFirst && (source.Index is not { } later || row[later].IsEmpty || Ascii.Equals(row[later], point.Texts[i])))
            {
                continue;
            }

            var text = source.Index is { } index && !_isLog ? TypedText.Plain(row.Text(index)) : _lastTexts[i];
            if (isFirst ? (point.Texts[i] = text) is "" : TypedText.Key(text) != TypedText.Key(point.Texts[i]) && point.Texts[i] is not "")
            {
                var column = new ReadingColumn(source.Name, 0, source.Name);
                point.Add(Finding.BadReading(_map.Layout.Locate((int)row.Number, (int)row.Number, column), isFirst
                    ? Phrase.Of("rows.text_missing")
                    : Phrase.Of("rows.text_differs", text.Quoted(), point.Texts[i].Quoted())));
            }
        }
    }

    /// <summary>
    /// A separator too many moves the cells after it, so that part of a reading lands beyond the last column that is read.
    /// </summary>
    private bool IsShifted(Row row)
    {
        if (row.Width <= _headerCells && row.Count <= _usualCells)
        {
            // Between spaces an empty cell leaves no mark, and the cells after it move left. Only a remark at the end may be lacking.
            return _isSpaced && row.Width < _leastSpacedCells;
        }

        var beyond = _last!.Index + 1;
        return CellNumber.IsQuantity(row, beyond) || (!_last.Match!.IsMeasured && !row[beyond].IsEmpty);
    }

    private DateOnly? DateIn(ReadOnlySpan<byte> time)
    {
        var day = time.IndexOfAny((byte)'T', (byte)' ') is >= 8 and var end ? time[..end] : time;
        if (day.Length >= 8 && !day.Contains((byte)':') && day.IndexOfAny((byte)'.', (byte)',') is < 0 or 4
            && !day.SequenceEqual(_date.Text))
        {
            _date = (day.ToArray(), DateText.Parse(TypedText.Plain(Encoding.UTF8.GetString(day))));
        }

        return day.SequenceEqual(_date.Text) ? _date.Value : null;
    }
}

using System.Runtime.InteropServices;
using System.Text;

namespace FanGrid.Files;

/// <summary>Turns the cells of a reading into SI values. A cell that cannot be read becomes NaN and an error of its point.</summary>
internal sealed class ReadingParser
{
    private readonly ColumnMap _map;
    private readonly Source[] _sources;
    private readonly Heading? _last;
    private readonly int _headerCells;
    private readonly int _usualCells;
    private readonly bool _labelsEveryRow;
    private readonly string _orFailed;
    private (byte[] Text, DateOnly? Value) _date = ([], null);

    public ReadingParser(TableBody body, ColumnMap map, Survey survey, Dictionary<int, char> marks)
    {
        var oncePerPoint = survey.Columns.Where(column => column.IsOncePerPoint).Select(column => column.Heading.Index).ToHashSet();
        _sources = Array.ConvertAll(map.Numbers, number => number.Index is { } index
            ? new Source(index, marks[index], number.Unit, oncePerPoint.Contains(index), double.NaN)
            : new Source(-1, '.', null, false, number.Constant));
        (_map, _last, _labelsEveryRow) = (map, body.Roles.Last, survey.LabelsEveryRow);
        _orFailed = body.Table is { Separator: null, IsLvm: false } ? ", or is a formula with an error or no stored value" : "";
        _headerCells = body.Table is { Separator: not null, IsTransposed: false } ? body.Head.Rows.Max(row => row.Count) : int.MaxValue;
        _usualCells = Math.Max(
            _headerCells, body.Head.Below.Where(row => row.Width > _last?.Index).Select(row => row.Count).DefaultIfEmpty().Min());
    }

    public void Add(ReadingRows reading, PointDraft point)
    {
        var (row, isFirst, start) = (reading.Row, point.Rows.Count == 0, point.Values.Count);
        point.Rows.Add((int)row.Number);
        CollectionsMarshal.SetCount(point.Values, start + _sources.Length);
        var values = CollectionsMarshal.AsSpan(point.Values);
        for (var i = 0; i < _sources.Length; i++)
        {
            ref readonly var source = ref _sources[i];
            values[start + i] = source.Index < 0 ? source.Constant
                : source.Unit is { } unit && CellNumber.TryReadPlain(row, source.Index, source.Mark, out var number) ? unit.ToSi(number)
                : source.IsOncePerPoint && !isFirst && row[source.Index].IsEmpty ? values[start + i - _sources.Length]
                : ReadSpelled(row, i, point);
        }

        if (isFirst && _map.Roles.Time is { } time)
        {
            point.Date = DateIn(row[time]);
        }

        if (_map.Texts.Length > 0)
        {
            ReadTexts(row, isFirst, point);
        }

        if (row.Width > _headerCells || row.Count > _usualCells)
        {
            CheckForShift(row, point);
        }

        if (_labelsEveryRow && !reading.IsLabelled && !reading.StartsPoint)
        {
            point.Add(FileFindings.Doubt(
                $"{Locate(row)}: It has no label, unlike other rows, and was taken as a reading of the point above. Label it."));
        }
    }

    private string Locate(Row row) => _map.Layout.Locate((int)row.Number, (int)row.Number);

    private double ReadSpelled(Row row, int column, PointDraft point)
    {
        var (source, channel) = (_sources[column], _map.Numbers[column].Channel);
        var spelled = CellNumber.Spell(row, source.Index);
        var unit = spelled.Rest is "" ? source.Unit : ColumnUnits.Find(spelled.Rest, channel);
        if (unit is not null && spelled.With(source.Mark) is var number && !double.IsNaN(number))
        {
            return unit.ToSi(number);
        }

        var text = row.Text(source.Index);
        var cause = text is ""
            ? $"the reading is missing{_orFailed}. Fill it in, or remove the row; a channel that is read once goes under 'constants'."
            : !spelled.IsNumber || (unit is null && spelled.Rest is not "")
                ? $"{text.Quoted()} is not a number. Correct it, or remove the row."
            : unit is null ? $"{text.Quoted()} has no unit, and nor has the header. Add it."
            : $"{text.Quoted()} does not fit the decimal {(source.Mark == '.' ? "point" : "comma")} of its column. "
                + "Write it as the others are written.";
        point.Add(Finding.BadReading(_map.Layout.Locate((int)row.Number, (int)row.Number, _map.Layout.Columns[column]), cause));
        return double.NaN;
    }

    /// <summary>A text channel is a setting of the point: given on its first row, and the same wherever it is repeated.</summary>
    private void ReadTexts(Row row, bool isFirst, PointDraft point)
    {
        point.Texts = isFirst ? new string[_map.Texts.Length] : point.Texts;
        for (var i = 0; i < _map.Texts.Length; i++)
        {
            var source = _map.Texts[i];
            if (!isFirst && (source.Index is not { } later || row[later].IsEmpty || Ascii.Equals(row[later], point.Texts[i])))
            {
                continue;
            }

            var text = source.Index is { } index ? TypedText.Plain(row.Text(index)) : source.Constant;
            if (isFirst ? (point.Texts[i] = text) is "" : TypedText.Key(text) != TypedText.Key(point.Texts[i]) && point.Texts[i] is not "")
            {
                point.Add(Finding.BadReading($"{Locate(row)}, {source.Name.Quoted()}", isFirst
                    ? "it is missing. Give it on the first row of every point."
                    : $"{text.Quoted()} differs from {point.Texts[i].Quoted()} earlier in the point. Correct it, or make two points."));
            }
        }
    }

    /// <summary>
    /// A separator too many moves the cells after it, so that part of a reading lands beyond the last column that is read.
    /// </summary>
    private void CheckForShift(Row row, PointDraft point)
    {
        var beyond = _last!.Index + 1;
        if (CellNumber.IsQuantity(row, beyond) || (!_last.Match!.IsMeasured && !row[beyond].IsEmpty))
        {
            point.Add(Finding.BadReading(
                $"{Locate(row)}, all columns", $"it has {row.Count} cells under {_headerCells} headers. {ReadingRows.SplitNumberAdvice}"));
        }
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

    private readonly record struct Source(int Index, char Mark, Unit? Unit, bool IsOncePerPoint, double Constant);
}

using System.Text;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Walks the rows that are readings, and knows to which point and curve each belongs.</summary>
internal sealed class ReadingRows(TableBody body, SkippedRows? skipped = null) : IDisposable
{
    public static readonly Phrase SplitNumberAdvice =
        Phrase.Of("rows.split_number");

    private readonly RowSource _rows = body.Table.Open();
    private readonly RowJudge _judge = new(body);
    private readonly long _headerEnd = body.Head.LastRow;
    private readonly int _pointColumn = body.Roles.Point ?? int.MaxValue;
    private readonly int _curveColumn = body.Roles.Curve ?? int.MaxValue;
    private byte[] _labelBytes = [];
    private byte[] _curveBytes = [];
    private string? _headingLabel;
    private bool _hasLabel;
    private bool _inSummary;
    private bool _curveIsOnEveryPoint;
    private long _count;
    private int _table;
    private string? _title;

    public Row Row => _rows.Current;

    public string Label { get; private set; } = "";

    public string? Curve { get; private set; }

    /// <summary>The reading is not of the same point as the one above it.</summary>
    public bool StartsPoint { get; private set; }

    /// <summary>The reading has a label of its own, not one carried down.</summary>
    public bool IsLabelled { get; private set; }

    /// <summary>The row above is blank, a remark or a summary.</summary>
    public bool FollowsBreak { get; private set; }

    public bool MoveNext()
    {
        FollowsBreak = false;
        while (_rows.MoveNext() && _rows.Current is var row && row.Number <= body.LastRow)
        {
            if (row.Number <= _headerEnd)
            {
                continue;
            }

            if (body.Titles is { } titles && IsHeadOfTable(titles, row))
            {
                continue;
            }

            var label = row[_pointColumn];
            var hasNewLabel = !label.IsEmpty && !label.SequenceEqual(_labelBytes);
            var kind = row.IsBlank ? (RowKind?)null : _judge.KindOf(row, hasNewLabel, FollowsBreak);
            if (body.Titles is not null && kind is not (null or RowKind.Reading) && _judge.IsOfHeader(row))
            {
                continue;
            }

            // Text between two tables of one header does not end the readings.
            kind = kind == RowKind.OtherTable && body.Titles?.GoesOnAfter(_table) == true && !_judge.HasWordsUnderChannels(row)
                ? RowKind.Remark
                : kind;

            // Rows without a label below a labelled summary are part of it, not of the point above it.
            _inSummary = label.IsEmpty ? _inSummary : kind == RowKind.Summary && hasNewLabel;
            kind = _inSummary && kind == RowKind.Reading ? RowKind.Summary : kind;
            if (kind == RowKind.Reading)
            {
                Place(row, label, hasNewLabel);
                skipped?.PassReading();
                return true;
            }

            if (kind == RowKind.OtherTable)
            {
                skipped?.AddOtherTable(_rows);
                return false;
            }

            Skip(row, kind);
        }

        return false;
    }

    public void Dispose() => _rows.Dispose();

    /// <summary>Full-width and Persian digits are the same label as ASCII ones. Other text is kept as typed.</summary>
    private static string TextOf(ReadOnlySpan<byte> cell) => Ascii.IsValid(cell) ? Encoding.ASCII.GetString(cell)
        : Encoding.UTF8.GetString(cell) is var typed && TypedText.Plain(typed).Trim() is { Length: > 0 } plain && Ascii.IsValid(plain)
            ? plain
            : typed;

    /// <summary>True for the title and the header of a further table, which starts anew with its labels.</summary>
    private bool IsHeadOfTable(TableTitles titles, Row row)
    {
        var (title, isHead) = titles.At(row.Number, ref _table);
        if (title != _title)
        {
            _title = title;
            _labelBytes = [];
            _headingLabel = null;
            _inSummary = false;
            FollowsBreak = false;
        }

        return isHead;
    }

    private void Skip(Row row, RowKind? kind)
    {
        FollowsBreak = kind == RowKind.Comment ? FollowsBreak : kind != RowKind.RepeatedHeader;
        if (kind is { } known)
        {
            skipped?.Add(row, known);
        }

        // A label alone on its row heads the unlabelled readings below it.
        if (kind == RowKind.Remark && row.Text(_pointColumn).Any(char.IsLetterOrDigit))
        {
            _headingLabel = TextOf(row[_pointColumn]);
        }
    }

    private void Place(Row row, ReadOnlySpan<byte> label, bool hasNewLabel)
    {
        var previous = Label;
        _count++;
        if ((body.Titles?.Meaning == TablesAre.Points ? _title : body.OneLabel) is { } whole)
        {
            Label = whole;
            StartsPoint = _count == 1 || Label != previous;
            IsLabelled = true;
            Curve = _curveColumn == int.MaxValue || row[_curveColumn].IsEmpty ? Curve : TextOf(row[_curveColumn]);
            return;
        }

        IsLabelled = !label.IsEmpty || _headingLabel is not null;
        if (hasNewLabel)
        {
            _labelBytes = label.ToArray();
            Label = TextOf(label);
        }
        else if (label.IsEmpty && _headingLabel is not null)
        {
            _labelBytes = [];
            Label = _headingLabel;
        }
        else if (label.IsEmpty && !_hasLabel)
        {
            Label = _pointColumn == int.MaxValue ? $"{_count}" : $"row {row.Number}";
        }

        _hasLabel = _hasLabel || IsLabelled;
        _headingLabel = null;
        StartsPoint = Label != previous;
        if (_title is not null)
        {
            StartsPoint |= Curve != _title;
            Curve = _title;
        }
        else if (_curveColumn != int.MaxValue)
        {
            PlaceOnCurve(row[_curveColumn]);
        }
    }

    /// <summary>A blank carries the curve down, unless the file has shown that it names the curve of every point.</summary>
    private void PlaceOnCurve(ReadOnlySpan<byte> curve)
    {
        var previous = Curve;
        if (curve.IsEmpty && StartsPoint && _curveIsOnEveryPoint)
        {
            _curveBytes = [];
            Curve = null;
        }
        else if (!curve.IsEmpty && curve.SequenceEqual(_curveBytes))
        {
            _curveIsOnEveryPoint |= StartsPoint;
        }
        else if (!curve.IsEmpty)
        {
            _curveBytes = curve.ToArray();
            Curve = TextOf(curve);
        }

        StartsPoint |= Curve != previous;
    }
}

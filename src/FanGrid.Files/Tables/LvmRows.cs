using System.Text.RegularExpressions;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A LabVIEW measurement file as one table: the channel names, their unit labels, then the rows of every segment.</summary>
internal sealed partial class LvmRows(DelimitedRows lines, string file) : RowSource
{
    private readonly Queue<Row> _headings = [];
    private Row? _names;
    private Row? _units;
    private Row? _segmentUnits;
    private bool _inData;
    private double? _step;
    private double _seconds;

    public static bool IsLvm(ReadOnlySpan<byte> start) => start.StartsWith("LabVIEW Measurement"u8);

    /// <summary>The first line ends with the separator, and so does the key that names it.</summary>
    public static byte SeparatorOf(ReadOnlySpan<byte> start) => start.IndexOf("Separator,"u8) >= 0 && start.IndexOf("Separator\t"u8) < 0
        ? (byte)','
        : (byte)'\t';

    /// <summary>The declared decimal mark. Files of the first version declare none.</summary>
    public static char? DecimalMarkOf(ReadOnlySpan<byte> start)
    {
        var key = "Decimal_Separator"u8;
        var at = start.IndexOf(key);
        return at >= 0 && start[(at + key.Length)..] is [_, (byte)'.' or (byte)',', ..] value ? (char)value[1] : null;
    }

    public override bool MoveNext()
    {
        while (_headings.Count == 0)
        {
            if (!lines.MoveNext())
            {
                return false;
            }

            var row = lines.Current;
            if (row[0].SequenceEqual("***Start_Special***"u8))
            {
                SkipSpecialBlock();
            }
            else if (row[0].SequenceEqual("X_Value"u8))
            {
                StartSegment(row);
            }
            else if (IsTag(row[0]))
            {
                TakeTag(row);
            }
            else if (row[0].SequenceEqual("***End_of_Header***"u8))
            {
                _inData = _names is not null;
                CheckUnchanged(_units, _segmentUnits ?? _units, row.Number);
            }
            else if (_inData && !row.IsBlank)
            {
                var lacksTime = row[0].IsEmpty && _step is not null;
                Current = lacksTime || HasEscape(row) ? Decoded(row, lacksTime ? $"{_seconds:0.#########}" : null) : row;
                _seconds += _step ?? 0;
                return true;
            }
        }

        Current = _headings.Dequeue();
        return true;
    }

    public override void Dispose() => lines.Dispose();

    private static bool HasEscape(Row row) => Enumerable.Range(0, row.Width).Any(column => row[column].Contains((byte)'\\'));

    /// <summary>A copy of the row without its escapes, and with another first cell if one is given.</summary>
    private static Row Decoded(Row row, string? first)
    {
        var copy = new Row();
        copy.Start(row.Number);
        for (var column = 0; column < row.Width; column++)
        {
            var text = column == 0 ? first ?? row.Text(0) : row.Text(column);
            copy.Append(Escape().Replace(text, code => $"{(char)Convert.ToByte(code.Groups[1].Value, 16)}"));
        }

        return copy;
    }

    private static string Joined(Row? row) => row is null ? "" : string.Join('\t', Enumerable.Range(0, row.Width).Select(row.Text));

    /// <summary>The key of a header's line. A row of data starts with a number, with nothing, or with NaN or Inf.</summary>
    private static bool IsTag(ReadOnlySpan<byte> first) =>
        first is [var letter, ..] && char.IsAsciiLetter((char)letter) && !first.SequenceEqual("NaN"u8) && !first.SequenceEqual("Inf"u8);

    /// <summary>A backslash and two hexadecimal digits stand for a character that would otherwise end a cell or a line.</summary>
    [GeneratedRegex(@"\\([0-7][0-9A-Fa-f])")]
    private static partial Regex Escape();

    private void TakeTag(Row row)
    {
        _inData = false;
        if (row[0].SequenceEqual("Y_Unit_Label"u8))
        {
            _segmentUnits = Decoded(row, first: "");
        }
        else if (row[0].SequenceEqual("Delta_X"u8))
        {
            _step = CellNumber.TryReadPlain(row[1], row[1].Contains((byte)',') ? ',' : '.', out var step) && step > 0 ? step : null;
        }
    }

    private void StartSegment(Row row)
    {
        _inData = true;
        if (_names is not null)
        {
            CheckUnchanged(_names, Decoded(row, null), row.Number);
            return;
        }

        _names = Decoded(row, null);
        _units = _segmentUnits;
        _headings.Enqueue(_names);
        if (_units is not null)
        {
            _headings.Enqueue(_units);
        }
    }

    private void CheckUnchanged(Row? first, Row? later, long line)
    {
        if (_names is not null && Joined(first) != Joined(later))
        {
            throw Refusal.At(file, line, Phrase.Of("table.segment_differs"));
        }
    }

    private void SkipSpecialBlock()
    {
        while (lines.MoveNext())
        {
            if (lines.Current[0].SequenceEqual("***End_Special***"u8))
            {
                return;
            }
        }
    }
}

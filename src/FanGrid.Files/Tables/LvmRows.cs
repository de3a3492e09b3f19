namespace FanGrid.Files;

/// <summary>A LabVIEW measurement file as one table: the channel names, their unit labels, then the rows of every segment.</summary>
internal sealed class LvmRows(DelimitedRows lines, string file) : RowSource
{
    private readonly Queue<Row> _headings = [];
    private Row? _names;
    private Row? _units;
    private Row? _segmentUnits;
    private bool _inData;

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
            else if (row[0].SequenceEqual("Y_Unit_Label"u8))
            {
                _segmentUnits = Without(row, "Y_Unit_Label"u8);
            }
            else if (row[0].SequenceEqual("Channels"u8) || row[0].SequenceEqual("Notes"u8))
            {
                _inData = false;
            }
            else if (row[0].SequenceEqual("***End_of_Header***"u8))
            {
                _inData = _names is not null;
                CheckUnchanged(_units, _segmentUnits ?? _units, row.Number);
            }
            else if (_inData && !row.IsBlank)
            {
                Current = row;
                return true;
            }
        }

        Current = _headings.Dequeue();
        return true;
    }

    public override void Dispose() => lines.Dispose();

    private static Row Without(Row row, ReadOnlySpan<byte> key)
    {
        var copy = new Row();
        copy.Start(row.Number);
        for (var column = 0; column < row.Width; column++)
        {
            copy.Append(row[column].SequenceEqual(key) ? [] : row[column]);
        }

        return copy;
    }

    private static string Joined(Row? row) => row is null ? "" : string.Join('\t', Enumerable.Range(0, row.Width).Select(row.Text));

    private void StartSegment(Row row)
    {
        _inData = true;
        if (_names is not null)
        {
            CheckUnchanged(_names, row, row.Number);
            return;
        }

        (_names, _units) = (row.Copy(), _segmentUnits);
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
            throw Refusal.At(file, line, "This segment has other channels or units than the first. Save it as a file of its own.");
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

namespace FanGrid.Files;

/// <summary>What the cells of one column show: whether it is filled, its decimal mark, and any unit after its numbers.</summary>
internal sealed class ColumnSurvey(Heading heading)
{
    /// <summary>Enough spellings that a slip or two cannot outvote the column's decimal mark.</summary>
    private const int EnoughVotes = 9;

    private int _points;
    private int _commas;
    private bool _onFirstReadings;
    private bool _onLaterReadings;

    public Heading Heading => heading;

    public bool IsEmpty => !_onFirstReadings && !_onLaterReadings;

    /// <summary>The column is filled only on the first row of a point, as merged cells are in a CSV file.</summary>
    public bool IsOncePerPoint => _onFirstReadings && !_onLaterReadings;

    public char? ProvenMark => _points == _commas ? null : _points > _commas ? '.' : ',';

    /// <summary>The first cell that can be read in two ways.</summary>
    public (long Row, string Text, SpelledNumber Number)? Ambiguous { get; private set; }

    public string? UnitInCells { get; private set; }

    /// <summary>No further cell can change what is known.</summary>
    public bool IsSettled =>
        _onFirstReadings && _onLaterReadings && (Math.Abs(_points - _commas) >= EnoughVotes || heading.Match is not { IsMeasured: true });

    public void Add(Row row, bool startsPoint)
    {
        var cell = row[heading.Index];
        if (cell.IsEmpty)
        {
            return;
        }

        _ = startsPoint ? _onFirstReadings = true : _onLaterReadings = true;
        if (heading.Match is not { IsMeasured: true } || Math.Abs(_points - _commas) >= EnoughVotes || TellsNothingNew(cell))
        {
            return;
        }

        var number = CellNumber.Spell(row, heading.Index);
        if (number is { IsNumber: true, Rest.Length: > 0 })
        {
            if (ColumnUnits.Find(number.Rest, heading.Match.Channel!) is null
                && !(heading.Match.Signal is not null && ColumnUnits.IsUnit(number.Rest)))
            {
                return;
            }

            UnitInCells ??= number.Rest;
        }

        _ = number.ProvenMark switch { '.' => _points++, ',' => _commas++, _ => 0 };
        if (number.IsAmbiguous)
        {
            Ambiguous ??= (row.Number, row.Text(heading.Index), number);
        }
    }

    /// <summary>Whole numbers, and more of the shape 1.450, can fill millions of rows; they are passed over without being parsed.</summary>
    private bool TellsNothingNew(ReadOnlySpan<byte> cell)
    {
        var others = 0;
        cell = cell[0] == '-' ? cell[1..] : cell;
        foreach (var character in cell)
        {
            others += char.IsAsciiDigit((char)character) ? 0 : 1;
        }

        return others == 0
            || (others == 1 && Ambiguous is not null && cell is [not (byte)'0', .., (byte)'.' or (byte)',', _, _, _] && cell.Length <= 7);
    }
}

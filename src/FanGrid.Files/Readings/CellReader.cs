using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Turns the cells of one column into SI values.</summary>
internal sealed class CellReader(NumberSource source, ReadingColumn column, char mark, Table table)
{
    /// <summary>Positions that are named, not numbered, get numbers from here on, in the order in which they first come.</summary>
    private const int FirstNamedPosition = 1001;

    private readonly int _index = source.Index ?? -1;
    private readonly Unit? _plainUnit = source.Signal is null ? source.Unit : null;
    private Dictionary<string, int>? _namedPositions;
    private double _carried = source.Channel.Name == ColumnMatch.Place ? 1 : double.NaN;

    public ReadingColumn Column => column;

    public Channel Channel => source.Channel;

    /// <summary>A blank cell has the value of the cell above it.</summary>
    public bool CarriesDown { get; init; }

    /// <summary>The column may be a sheet's own working, so a bad cell in it matters only if the method reads it.</summary>
    public bool IsOptional { get; } = source.Channel.HasCommonName && !column.Details.IsMapped;

    /// <summary>Forgets the value that would be carried down.</summary>
    public void StartPoint() => _carried = source.Channel.Name == ColumnMatch.Place ? _carried : double.NaN;

    /// <summary>NaN for a cell that cannot be read.</summary>
    public double Read(Row row)
    {
        if (_index < 0)
        {
            return source.Constant;
        }

        if (_plainUnit is { } unit && CellNumber.TryReadPlain(row, _index, mark, out var number))
        {
            return _carried = unit.ToSi(number);
        }

        return CarriesDown && row[_index].IsEmpty ? _carried : _carried = ReadOther(row);
    }

    public string Text(Row row) => _index < 0 ? "" : row.Text(_index);

    /// <summary>Why <see cref="Read"/> gave NaN.</summary>
    public Phrase Cause(Row row)
    {
        var text = Text(row);
        var spelled = CellNumber.Spell(row, _index);
        var skip = Phrase.Of("rows.how_to_skip", ReadingsOptions.Setting("bad_cells", "skip"));
        if (text is "")
        {
            var orFailed = table is { Separator: null, IsLvm: false } ? Phrase.Of("rows.or_a_formula") : Phrase.Empty;
            return Phrase.Of("rows.missing", orFailed, skip);
        }

        if (spelled is { IsNumber: true, Rest: "" } && source is { Unit: null, Signal: null })
        {
            return Phrase.Of("rows.no_unit", text.Quoted());
        }

        return spelled.IsNumber && double.IsNaN(spelled.With(mark))
            ? Phrase.Of("rows.other_decimal_mark", text.Quoted(), mark == '.' ? "point" : "comma")
            : Phrase.Of("rows.not_a_number", text.Quoted(), skip);
    }

    private double ReadOther(Row row)
    {
        if (source.Signal is { } signal && CellNumber.TryReadPlain(row, _index, mark, out var plain))
        {
            return signal.ToSi(plain);
        }

        var spelled = CellNumber.Spell(row, _index);
        if (source.Channel.Name == ColumnMatch.Place && spelled is not { IsNumber: true, Rest: "" })
        {
            return NumberOfPosition(TypedText.Key(row.Text(_index)));
        }

        var number = spelled.With(mark);
        if (source.Signal is { } scale)
        {
            var fits = spelled.Rest is "" || scale.Unit is not "";
            return fits && ColumnUnits.Convert(number, spelled.Rest, scale.Unit) is { } own ? scale.ToSi(own) : double.NaN;
        }

        // One absolute cell among gauge pressures, or the other way round, is no reading of this column.
        var isOfOtherKind = spelled.Rest is not "" && source.Channel.IsGauge
            && (column.Details.IsAbsolute ? ColumnUnits.IsGauge(spelled.Rest) : ColumnUnits.IsAbsolute(spelled.Rest));
        var unit = spelled.Rest is "" ? source.Unit : ColumnUnits.Find(spelled.Rest, source.Channel);
        return unit is null || isOfOtherKind ? double.NaN : unit.ToSi(number);
    }

    private int NumberOfPosition(string name)
    {
        _namedPositions ??= [];
        _namedPositions.TryAdd(name, FirstNamedPosition + _namedPositions.Count);
        return _namedPositions[name];
    }
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Settles the unit and the scale of each column, and gathers the columns into a <see cref="ColumnMap"/>.</summary>
internal sealed class ColumnBuilder(ColumnRoles roles, string file)
{
    private readonly List<ReadingColumn> _columns = [];
    private readonly List<NumberSource> _numbers = [];
    private readonly List<TextSource> _texts = [];
    private readonly List<Finding> _findings = [];
    private readonly List<InputProblem> _problems = [];

    /// <summary>Adds a constant. <paramref name="rival"/> is a column that gives the same channel, or null.</summary>
    public void Add(Constant constant, Heading? rival)
    {
        var channel = constant.Channel;
        if (rival is not null)
        {
            _problems.Add(new InputProblem(file, Phrase.Of("columns.also_a_constant", channel, rival)));
        }
        else if (channel.IsText)
        {
            _texts.Add(new TextSource(null, channel.Name, constant.Text));
        }
        else
        {
            var details = new ColumnDetails { IsAbsolute = constant.IsAbsolute };
            _columns.Add(new ReadingColumn(channel.Name, 0, channel.Name, constant.Unit, IsConstant: true) { Details = details });
            _numbers.Add(new NumberSource(null, channel, null, constant.Value));
        }
    }

    /// <summary>Adds a column. <paramref name="unitInCells"/> is a unit that follows its numbers, or null.</summary>
    public void Add(Heading heading, string? unitInCells)
    {
        var match = heading.Match!;
        var channel = match.Channel!;
        if (channel.IsText)
        {
            _texts.Add(new TextSource(heading.Index, channel.Name));
            return;
        }

        var unit = ColumnUnits.Find(match.IsMeasured ? match.Unit : "", channel);
        var inCells = unitInCells is null ? null : ColumnUnits.Find(unitInCells, channel);
        if (UnitProblem(match, unit, inCells) is { } cause)
        {
            _problems.Add(new InputProblem(file, Phrase.Of("columns.cannot_be_read", heading, cause)));
            return;
        }

        var signal = match.Signal?.For(
            match.Signal.Unit is null ? match.Unit : Either(match.OverruledUnit, unitInCells), (unit ?? inCells)!);
        CompareUnits(heading, unit);
        var details = new ColumnDetails
        {
            Signal = signal,
            IsAbsolute = IsAbsolute(heading, Either(match.Unit, unitInCells)),
            IsRepeat = match.IsRepeat,
            IsMapped = match.Kind == MatchKind.Mapped && channel.HasCommonName,
            SharedAs = roles.Measured.Count(other => other.Index == heading.Index) > 1 ? heading.Index + 1 : 0,
        };
        if (_columns.Exists(other => other.Channel == channel.Name && other.Details.IsAbsolute != details.IsAbsolute))
        {
            _problems.Add(new InputProblem(file, Phrase.Of("columns.partly_absolute", channel)));
        }

        _columns.Add(new ReadingColumn(channel.Name, match.Position, heading.Name, (unit ?? inCells)!.Symbol) { Details = details });
        _numbers.Add(new NumberSource(heading.Index, channel, unit) { Signal = signal });
    }

    /// <exception cref="InputException">A unit is missing or wrong, or a channel is given twice.</exception>
    public ColumnMap ToMap(bool isTransposed) => _problems.Count == 0
        ? new ColumnMap(
            new ReadingsLayout(file, _columns, [.. _texts.Select(text => text.Name)], isTransposed), [.. _numbers], [.. _texts], roles,
                _findings)
        : throw new InputException([.. _problems.DistinctBy(problem => problem.Text)]);

    private static string Either(string first, string? second) => first is "" ? second ?? "" : first;

    private static Phrase? UnitProblem(ColumnMatch match, Unit? unit, Unit? inCells)
    {
        var channel = match.Channel!;
        if (unit is not null)
        {
            return match.OtherUnit is not "" && ColumnUnits.Find(match.OtherUnit, channel) is { } other && other != unit
                ? Phrase.Of("columns.two_units", match.Unit.Quoted(), match.OtherUnit.Quoted())
                : null;
        }

        var remedy = Phrase.Of("columns.where_units_go", channel, UnitTable.Choices(channel.Dimension));
        if (match.Unit is "")
        {
            return inCells is null ? Phrase.Of("columns.no_unit", remedy) : null;
        }

        return channel.IsDifferential && ColumnUnits.IsAbsolute(match.Unit)
            ? Phrase.Of("columns.absolute_difference", match.Unit.Quoted(), channel)
            : Phrase.Of("columns.wrong_unit", match.Unit.Quoted(), channel, remedy);
    }

    /// <summary>What <c>columns</c> says is used, but never in silence where the file says otherwise.</summary>
    private void CompareUnits(Heading heading, Unit? unit)
    {
        var match = heading.Match!;
        var inFile = match.OverruledUnit;
        if (!match.IsMeasured || inFile is "" || !ColumnUnits.IsUnit(inFile))
        {
            return;
        }

        var isSignal = match.Signal?.Unit is not null;
        var stated = isSignal ? match.Signal!.NumberUnit : match.Unit;
        if (isSignal ? ColumnUnits.Convert(1, inFile, stated) is null : ColumnUnits.Find(inFile, match.Channel!) != unit)
        {
            _findings.Add(FileFindings.Doubt(
                file, Phrase.Of("columns.unit_overruled", heading, inFile.Quoted(), stated.Quoted())));
        }
    }

    private bool IsAbsolute(Heading heading, string unit)
    {
        var match = heading.Match!;
        if (match.Channel is not { IsGauge: true, IsDifferential: false } || match.IsAbsolute is not null)
        {
            return match is { IsAbsolute: true, Channel.IsGauge: true };
        }

        var saysSo = ColumnUnits.IsAbsolute(unit) || (!ColumnUnits.IsGauge(unit)
            && (ColumnUnits.IsAbsolute(match.OverruledUnit) || ColumnUnits.IsAbsolute(match.OtherUnit)
                || ColumnUnits.SaysAbsolute(heading.Text)));
        if (saysSo)
        {
            _findings.Add(FileFindings.Note(
                file, Phrase.Of("columns.read_as_absolute", heading)));
        }

        return saysSo;
    }
}

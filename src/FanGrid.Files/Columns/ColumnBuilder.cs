namespace FanGrid.Files;

/// <summary>Settles the unit and the scale of each column, and gathers the columns into a <see cref="ColumnMap"/>.</summary>
internal sealed class ColumnBuilder(ColumnRoles roles, string file)
{
    private readonly List<ReadingColumn> _columns = [];
    private readonly List<NumberSource> _numbers = [];
    private readonly List<TextSource> _texts = [];
    private readonly List<Finding> _findings = [];
    private readonly List<string> _problems = [];

    /// <summary>Adds a constant. <paramref name="rival"/> is a column that gives the same channel, or null.</summary>
    public void Add(Constant constant, Heading? rival)
    {
        var channel = constant.Channel;
        if (rival is not null)
        {
            _problems.Add($"{file}: {channel} is given by the column {rival} and under 'constants'. Remove one of them.");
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
            _problems.Add($"{file}: The column {heading} {cause}");
            return;
        }

        var signal = match.Signal?.For(match.Signal.Unit is null ? match.Unit : Either(match.OverruledUnit, unitInCells), (unit ?? inCells)!);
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
            _problems.Add($"{file}: Some columns of {channel} are absolute and some are not. Set 'absolute' for each under 'columns'.");
        }

        _columns.Add(new ReadingColumn(channel.Name, match.Position, heading.Name, (unit ?? inCells)!.Symbol) { Details = details });
        _numbers.Add(new NumberSource(heading.Index, channel, unit) { Signal = signal });
    }

    /// <exception cref="InputException">A unit is missing or wrong, or a channel is given twice.</exception>
    public ColumnMap ToMap(bool isTransposed) => _problems.Count == 0
        ? new ColumnMap(
            new ReadingsLayout(file, _columns, [.. _texts.Select(text => text.Name)], isTransposed), [.. _numbers], [.. _texts], roles, _findings)
        : throw new InputException([.. _problems.Distinct()]);

    private static string Either(string first, string? second) => first is "" ? second ?? "" : first;

    private static string? UnitProblem(ColumnMatch match, Unit? unit, Unit? inCells)
    {
        var channel = match.Channel!;
        if (unit is not null)
        {
            return match.OtherUnit is not "" && ColumnUnits.Find(match.OtherUnit, channel) is { } other && other != unit
                ? $"has two units, {match.Unit.Quoted()} and {match.OtherUnit.Quoted()}. Remove the wrong one, or give the right one under 'columns'."
                : null;
        }

        var remedy = $"in the header, as in '{channel} [unit]', or under 'columns'. Use one of: {UnitTable.Choices(channel.Dimension)}.";
        if (match.Unit is "")
        {
            return inCells is null ? $"has no unit, and none is ever guessed. Give it {remedy}" : null;
        }

        return channel.IsDifferential && ColumnUnits.IsAbsolute(match.Unit)
            ? $"is absolute ({match.Unit.Quoted()}), but {channel} is a difference of pressures. Correct the unit under 'columns'."
            : $"has the unit {match.Unit.Quoted()}, which does not fit {channel}. Correct it {remedy} "
                + "If it is a signal, give its 'scale' or its 'factor' with a unit under 'columns'.";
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
                $"{file}: The column {heading} has the unit {inFile.Quoted()} in the file and {stated.Quoted()} under 'columns', "
                + $"and was read as {stated.Quoted()}. Remove the wrong unit, or settle it with a 'factor' that has a unit."));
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
            && (ColumnUnits.IsAbsolute(match.OverruledUnit) || ColumnUnits.IsAbsolute(match.OtherUnit) || ColumnUnits.SaysAbsolute(heading.Text)));
        if (saysSo)
        {
            _findings.Add(FileFindings.Note(
                $"{file}: The column {heading} was read as an absolute pressure, so the barometer was subtracted from it. "
                + "If it is a gauge pressure, set 'absolute: false' under 'columns'."));
        }

        return saysSo;
    }
}

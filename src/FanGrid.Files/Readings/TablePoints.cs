namespace FanGrid.Files;

/// <summary>One table of readings that has been looked through once, and whose points can now be streamed.</summary>
internal sealed class TablePoints
{
    /// <summary>A table is taken for a log from this many rows on, even if they have no times.</summary>
    private const int RowsOfAnUntimedLog = 100;

    private readonly List<Finding> _findings;
    private readonly Func<ReadingParser> _newParser;
    private readonly ScatteredPoints _scattered = new();
    private readonly TableBody _body;

    /// <param name="rules">What the campaign says about its readings.</param>
    /// <param name="table">The rows.</param>
    /// <param name="name">The label of the table's one point, if it turns out to be one; null for a table that stands alone.</param>
    /// <param name="findings">Takes what holds for the table as a whole.</param>
    /// <exception cref="InputException">The table cannot be read without guessing, or lacks a channel that the method needs.</exception>
    public TablePoints(ReadingsRules rules, Table table, string? name, List<Finding> findings)
    {
        _findings = findings;
        var body = Grouped(TableBody.Find(table, rules, findings), rules.Options, name);
        var survey = new Survey(body);
        findings.AddRange([.. body.Roles.Findings(), .. survey.Findings]);
        if (survey.Readings == 0)
        {
            throw new InputException([NoReadings(body), .. findings.Select(finding => finding.Message)]);
        }

        var marks = DecimalMarks.Settle(body.Table, survey.Columns, findings);
        if (!rules.Options.IsLog)
        {
            (body, survey) = WithoutAverages(body, survey, marks);
        }

        var columns = survey.Columns.ToDictionary(column => column.Heading);
        Map = ColumnMap.Of(
            rules, body.Roles, table.File, body.Table.IsTransposed, heading => columns[heading].IsEmpty, heading => columns[heading].UnitInCells);
        findings.AddRange(Map.Findings);
        findings.AddRange(survey.Columns.Select(column => Describe(column, survey, table.File)).OfType<Finding>());
        MissingChannels.Check(rules, body, Map.Layout, findings);
        _body = body;
        _newParser = () => new ReadingParser(rules, body, Map, survey, marks);
        if (rules.Options.IsLog)
        {
            Log = new Log(rules, body, Map, _newParser, findings);
            Count = Log.Labels.Count();
            return;
        }

        WarnIfRowsAreNoPoints(rules, survey);
        _scattered = survey.LabelsAscend ? _scattered : ScatteredPoints.Gather(body, _newParser(), findings);
        Count = survey.Runs - _scattered.LaterRuns;
    }

    public ColumnMap Map { get; }

    public long Count { get; }

    /// <summary>Null unless the points are stretches of time.</summary>
    public Log? Log { get; }

    /// <summary>Two curves of the table have a point with the same label.</summary>
    public bool CurvesShareLabels => _scattered.CurvesShareLabels;

    /// <summary>The label of each point, without reading its numbers.</summary>
    public IEnumerable<string> Labels() => Log?.Labels ?? LabelsOfRows().Distinct();

    /// <summary>The points in the order in which they first appear. A draft is good only until the next one is asked for.</summary>
    public IEnumerable<PointDraft> Points() => Log?.Points() ?? PointsOfRows();

    private static TableBody Grouped(TableBody body, ReadingsOptions options, string? name)
    {
        var hasLabels = body.Roles.Point is not null;
        if (options.Tables != TablesAre.One)
        {
            return body with { Titles = TableTitles.Find(body, options.Tables, name) };
        }

        var isOnePoint = options.IsLog || options.Points == PointsBy.One || options.Matrix is not null
            || (options.Points == PointsBy.Default && name is not null && !hasLabels);
        return isOnePoint ? body with { OneLabel = name ?? "1" } : body;
    }

    private static string NoReadings(TableBody body) => body.Head.Below.Count == 0
        ? $"{body.Table.File}: There are no readings below the header. Export them again."
        : $"{body.Table.File}: No row below the header in row {body.Head.LastRow} has numbers under the channels' names. "
            + $"Check 'columns', or say what is between the cells as in {ReadingsOptions.Setting("separator", "semicolon")}.";

    private static Finding? Describe(ColumnSurvey column, Survey survey, string file) => column switch
    {
        { Heading.Match: null, IsEmpty: false } =>
            FileFindings.Unused($"{file}: The column {column.Heading} has no header and is not used.", Severity.Info),
        { Heading.Match: not null, IsEmpty: true } =>
            FileFindings.Unused($"{file}: The column {column.Heading} is empty and is not used.", Severity.Warning),
        { Heading.Match.IsMeasured: true, IsOncePerPoint: true } when survey.Readings > survey.Runs =>
            FileFindings.Note(
                $"{file}: The column {column.Heading} is filled only on each point's first row, and was taken as read once a point."),
        _ => null,
    };

    private IEnumerable<string> LabelsOfRows()
    {
        using var rows = new ReadingRows(_body);
        while (rows.MoveNext())
        {
            yield return rows.Label;
        }
    }

    private IEnumerable<PointDraft> PointsOfRows()
    {
        var parser = _newParser();
        var draft = new PointDraft();
        using var rows = new ReadingRows(_body);
        for (var more = rows.MoveNext(); more;)
        {
            var gathered = _scattered.Of(rows);
            var firstRow = rows.Row.Number;
            draft.Start(rows.Label, rows.Curve);
            do
            {
                if (gathered is null)
                {
                    parser.Add(rows, draft);
                }
            }
            while ((more = rows.MoveNext()) && !rows.StartsPoint);

            if (gathered is null)
            {
                parser.Finish(draft);
            }

            if ((gathered ?? draft) is var point && point.FirstRow == firstRow)
            {
                yield return point;
            }
        }
    }

    private (TableBody, Survey) WithoutAverages(TableBody body, Survey survey, Dictionary<int, char> marks)
    {
        if (FooterOf(body, survey, marks) is { } footer)
        {
            body = body with { LastRow = footer - 1 };
            survey = new Survey(body);
        }

        if (survey.Readings >= survey.Runs + 2 && AverageRow.FirstEndingAPoint(body, marks) is { } average)
        {
            _findings.Add(FileFindings.Doubt(
                $"{body.Table.Locate(average, average)}: This row is the average of its point's other rows, and was read as a reading. "
                + "Such rows make the uncertainty too small; remove them."));
        }

        return (body, survey);
    }

    private long? FooterOf(TableBody body, Survey survey, Dictionary<int, char> marks)
    {
        var footer = survey.FooterRow ?? (survey.EndsUnlabelled && AverageRow.IsLast(body, survey.LastRow, marks) ? survey.LastRow : null);
        if (footer is { } first)
        {
            var reason = survey.FooterRow is null ? "It is the average of the rows above" : "With no label, it looks like a footer";
            _findings.Add(FileFindings.LeftOut(
                $"{body.Table.Locate(first, survey.LastRow)}: {reason}, and was left out. "
                + "To have a row read, give it a label in the 'point' column.",
                Severity.Warning));
        }

        return footer;
    }

    /// <summary>Each row is a point where nothing says otherwise, which is wrong for a log and for a traverse by rows.</summary>
    private void WarnIfRowsAreNoPoints(ReadingsRules rules, Survey survey)
    {
        if (rules.Options.Points != PointsBy.Default || _body is not { Roles.Point: null, OneLabel: null, Titles: null } || survey.Readings < 2)
        {
            return;
        }

        var keep = $"If each row is a point, set {ReadingsOptions.Setting("points", "rows")}.";
        if (_body.Roles.Place is not null)
        {
            _findings.Add(FileFindings.Doubt($"{_body.Table.File}: Each position was read as a point, since there is no 'point' column. "
                + $"If the rows are one traverse, set {ReadingsOptions.Setting("points", "one")}. {keep}"));
        }
        else if (rules.Campaign.Method is { ReadsSteadily: true, TakesReadings: true } && IsLikeALog(survey))
        {
            _findings.Add(FileFindings.Doubt($"{_body.Table.File}: This looks like a log, and each of its {survey.Readings} rows was read as a point. "
                + $"To find its steady stretches, set {ReadingsOptions.Setting("points", "steady")}. {keep}"));
        }
    }

    private bool IsLikeALog(Survey survey) =>
        (_body.Roles.Clock is { } clock ? LogLikeness.AreSamples(_body.Head.Below, clock) : null) ?? survey.Readings >= RowsOfAnUntimedLog;
}

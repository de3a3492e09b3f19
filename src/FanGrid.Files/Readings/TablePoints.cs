using FanGrid.Metrology;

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
            throw new InputException([NoReadings(body), .. findings.Select(finding => new InputProblem(finding))]);
        }

        var marks = DecimalMarks.Settle(body.Table, survey.Columns, findings);
        if (!rules.Options.IsLog)
        {
            (body, survey) = WithoutAverages(body, survey, marks);
        }

        var columns = survey.Columns.ToDictionary(column => column.Heading);
        Map = ColumnMap.Of(
            rules, body.Roles, table.File, body.Table.IsTransposed, heading => columns[heading].IsEmpty,
                heading => columns[heading].UnitInCells);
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

    private static InputProblem NoReadings(TableBody body) => body.Head.Below.Count == 0
        ? new InputProblem(body.Table.File, Phrase.Of("rows.no_readings"))
        : new InputProblem(
            body.Table.File, Phrase.Of("rows.no_numbers", body.Head.LastRow, ReadingsOptions.Setting("separator", "semicolon")));

    private static Finding? Describe(ColumnSurvey column, Survey survey, string file) => column switch
    {
        { Heading.Match: null, IsEmpty: false } =>
            FileFindings.Unused(file, Phrase.Of("rows.column_without_header", column.Heading), Severity.Info),
        { Heading.Match: not null, IsEmpty: true } =>
            FileFindings.Unused(file, Phrase.Of("rows.empty_column", column.Heading), Severity.Warning),
        { Heading.Match.IsMeasured: true, IsOncePerPoint: true } when survey.Readings > survey.Runs =>
            FileFindings.Note(
                file, Phrase.Of("rows.read_once_a_point", column.Heading)),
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
                body.Table.Locate(average, average), Phrase.Of("rows.average_read")));
        }

        return (body, survey);
    }

    private long? FooterOf(TableBody body, Survey survey, Dictionary<int, char> marks)
    {
        var footer = survey.FooterRow ?? (survey.EndsUnlabelled && AverageRow.IsLast(body, survey.LastRow, marks) ? survey.LastRow : null);
        if (footer is { } first)
        {
            var reason = survey.FooterRow is null ? Phrase.Of("rows.is_the_average") : Phrase.Of("rows.looks_like_a_footer");
            _findings.Add(FileFindings.LeftOut(
                body.Table.Locate(first, survey.LastRow), Phrase.Of("rows.last_row_left_out", reason),
                Severity.Warning));
        }

        return footer;
    }

    /// <summary>Each row is a point where nothing says otherwise, which is wrong for a log and for a traverse by rows.</summary>
    private void WarnIfRowsAreNoPoints(ReadingsRules rules, Survey survey)
    {
        if (rules.Options.Points != PointsBy.Default || _body is not { Roles.Point: null, OneLabel: null, Titles: null }
            || survey.Readings < 2)
        {
            return;
        }

        var keep = Phrase.Of("rows.if_each_row_is_a_point", ReadingsOptions.Setting("points", "rows"));
        if (_body.Roles.Place is not null)
        {
            _findings.Add(
                FileFindings.Doubt(
                    _body.Table.File, Phrase.Of("rows.positions_as_points", ReadingsOptions.Setting("points", "one"), keep)));
        }
        else if (rules.Campaign.Method is { ReadsSteadily: true, TakesReadings: true } && IsLikeALog(survey))
        {
            _findings.Add(
                FileFindings.Doubt(
                    _body.Table.File,
                    Phrase.Of("rows.looks_like_a_log", survey.Readings, ReadingsOptions.Setting("points", "steady"), keep)));
        }
    }

    private bool IsLikeALog(Survey survey) =>
        (_body.Roles.Clock is { } clock ? LogLikeness.AreSamples(_body.Head.Below, clock) : null) ?? survey.Readings >= RowsOfAnUntimedLog;
}

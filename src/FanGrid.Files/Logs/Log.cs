using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A table whose points are stretches of time. One pass finds them, and each later pass reads their rows.</summary>
internal sealed class Log
{
    private readonly ReadingsRules _rules;
    private readonly TableBody _body;
    private readonly Func<ReadingParser> _newParser;
    private readonly List<Stretch> _stretches;

    /// <exception cref="InputException">The log has no times, or no steady stretch.</exception>
    public Log(ReadingsRules rules, TableBody body, ColumnMap map, Func<ReadingParser> newParser, List<Finding> findings)
    {
        _rules = rules;
        _body = body;
        _newParser = newParser;
        var file = body.Table.File;
        if (body.Roles.Clock is null && rules.Options.Interval is null)
        {
            throw Refusal.Of(file, Phrase.Of("log.needs_time", ReadingsOptions.Setting("interval", "1 s")));
        }

        IStretchFinder finder = rules.Options.Points == PointsBy.Steady
            ? new PlateauFinder(rules.Campaign.AsStreamed(file).Prepare(map.Layout))
            : new WindowFinder(rules.Options.Windows, file);
        var clock = new LogClock(body.Roles, rules);
        var outline = new LogOutline(map);
        var tally = Scan(finder, clock, outline);
        _stretches = finder.Finish();
        Trace = outline.ToTrace(file, clock.Start, _stretches);
        Span = Phrase.Of("log.span", file, tally.First, clock.Written);
        findings.AddRange(Describe(tally, clock));
        if (_stretches.Count == 0 && finder is PlateauFinder plateaus)
        {
            // A wrong unit of time is a likely cause, though it is only a note where points are found.
            var doubts = findings.Where(finding => finding.Severity != Severity.Info || finding.Key == "log.seconds_assumed");
            throw new InputException([NoPlateau(plateaus), .. doubts.Select(finding => new InputProblem(finding))]);
        }
    }

    public LogTrace Trace { get; }

    /// <summary>The log's first and last time, for a message.</summary>
    public Phrase Span { get; }

    public IEnumerable<string> Labels => _stretches.Select(stretch => stretch.Label);

    /// <summary>The points in order. One draft serves them all.</summary>
    public IEnumerable<PointDraft> Points()
    {
        var parser = _newParser();
        var clock = new LogClock(_body.Roles, _rules);
        var draft = new PointDraft();
        using var rows = new ReadingRows(_body);
        foreach (var stretch in _stretches)
        {
            // Two plateaus may share a few rows, which stay with the first.
            for (var isStarted = false; clock.Running < stretch.To && rows.MoveNext();)
            {
                if (!clock.MoveTo(rows.Row) || clock.Running < stretch.From)
                {
                    parser.Pass(rows.Row);
                    continue;
                }

                if (!isStarted)
                {
                    draft.Start(stretch.Label, rows.Curve);
                    isStarted = true;
                }

                parser.Add(rows, draft);
            }

            parser.Finish(draft);
            yield return draft;
        }
    }

    private Tally Scan(IStretchFinder finder, LogClock clock, LogOutline outline)
    {
        var parser = _newParser();
        var reading = new PointDraft();
        var tally = new Tally();
        using var rows = new ReadingRows(_body);
        while (rows.MoveNext())
        {
            tally.Rows++;
            if (!clock.MoveTo(rows.Row))
            {
                tally.FirstUntimed ??= (rows.Row.Number, rows.Row.Text(_body.Roles.Clock!.Index));
                tally.Untimed++;
                parser.Pass(rows.Row);
                continue;
            }

            tally.First ??= clock.Written;
            reading.Start("", null);
            parser.Add(rows, reading);
            finder.Add(clock, reading);
            if (reading.Rows.Count > 0)
            {
                outline.Add(clock.Running - clock.Start, reading.Values);
            }

            tally.FirstBad ??= reading.FirstSkipped;
            tally.Bad += reading.Skipped;
        }

        return tally.First is null
            ? throw Refusal.Of(_body.Table.File,
                Phrase.Of("log.not_a_time_column", _body.Roles.Clock, tally.FirstUntimed!.Value.Text.Quoted(),
                    ReadingsOptions.Setting("interval", "1 s")))
            : tally;
    }

    private IEnumerable<Finding> Describe(Tally tally, LogClock clock)
    {
        var table = _body.Table;
        var way = _rules.Options.Points == PointsBy.Steady ? Phrase.Of("log.steady_stretches") : Phrase.Of("log.time_windows");
        yield return FileFindings.LeftOut(
            table.File, Phrase.Of("log.points_taken", _stretches.Count, way, tally.Rows),
            Severity.Info);
        if (tally.FirstUntimed is var (row, text))
        {
            yield return FileFindings.LeftOut(
                table.Locate(row, row), Phrase.Of("log.untimed_rows", text.Quoted(), tally.Untimed), Severity.Warning);
        }

        if (tally.FirstBad is { } bad)
        {
            yield return FileFindings.LeftOut(
                table.File, Phrase.Of("log.bad_rows", tally.Bad, bad),
                ReadingParser.IsTooMany(tally.Bad, tally.Rows) ? Severity.Warning : Severity.Info);
        }

        if (clock.FirstStepBack is { } back)
        {
            yield return FileFindings.Doubt(table.Locate(back, back), Phrase.Of("log.time_goes_back"));
        }

        if (_rules.Options.Interval is null && clock.Written.Kind == MomentKind.Elapsed && LogClock.UnitOf(_body.Roles.Clock) is null
            && !table.IsLvm)
        {
            yield return FileFindings.Note(
                table.File, Phrase.Of("log.seconds_assumed", _body.Roles.Clock));
        }

        if (_body.Roles.Point is not null)
        {
            yield return FileFindings.Doubt(table.File, Phrase.Of("log.labels_unused"));
        }
    }

    private InputProblem NoPlateau(PlateauFinder plateaus)
    {
        var live = _rules.Campaign.Live;
        var atTheEnd = plateaus.Waiting ?? Phrase.Of("log.steady_without_results");
        var example = ReadingsOptions.Setting("points", "[{point: 1, from: 10:00:00, to: 10:01:00}]");
        var cause = Phrase.Of("log.never_steady", live.Window.TotalSeconds, live.Stretch.TotalSeconds, atTheEnd, example);
        return new InputProblem(_body.Table.File, cause);
    }

    private sealed class Tally
    {
        public long Rows { get; set; }

        public long Untimed { get; set; }

        public long Bad { get; set; }

        public Moment? First { get; set; }

        public (long Row, string Text)? FirstUntimed { get; set; }

        public Phrase? FirstBad { get; set; }
    }
}

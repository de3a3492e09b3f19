using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>A first walk over the readings. It learns all that must be known before a point can be passed on as complete.</summary>
internal sealed class Survey
{
    private readonly List<Finding> _findings = [];
    private string _previousLabel = "";
    private string? _previousCurve;
    private bool _labelRepeatsInPoint;
    private bool _hasUnlabelledRows;
    private long _unlabelledSince;
    private long _afterBreakSince;
    private long _gaps;
    private long? _restartAfterGap;

    public Survey(TableBody body)
    {
        Columns = [.. body.Roles.Measured.Concat(body.Roles.Texts).Concat(body.Roles.Unused.Where(heading => heading.Text is ""))
            .Select(heading => new ColumnSurvey(heading))];
        var open = Columns.ToArray();
        var skipped = new SkippedRows(body.Table);
        using var rows = new ReadingRows(body, skipped);
        while (rows.MoveNext())
        {
            foreach (var column in open)
            {
                column.Add(rows.Row, rows.StartsPoint);
            }

            open = ++Readings % 1024 == 16 ? Array.FindAll(open, column => !column.IsSettled) : open;
            Follow(rows, body.Table);
        }

        EndsUnlabelled |= body is { OneLabel: not null, Roles.Point: null };

        _findings.AddRange(skipped.Findings());

        // Gaps between all the points are a way to lay a table out. One alone, after which no labels go on, may part two tables.
        if (_gaps == 1 && Runs > 2 && body.Titles is null && _restartAfterGap is { } restart)
        {
            _findings.Add(FileFindings.Doubt(
                body.Table.Locate(restart, LastRow), Phrase.Of("rows.after_a_gap")));
        }

        // Unlabelled rows at the end are a footer where the readings above them are all labelled, or a gap sets them apart.
        var endsWithFooter = _unlabelledSince > 0 && !_hasUnlabelledRows && (Runs > 1 || _labelRepeatsInPoint);
        FooterRow = endsWithFooter ? _unlabelledSince : _afterBreakSince > 0 ? _afterBreakSince : null;
    }

    public IReadOnlyList<ColumnSurvey> Columns { get; }

    public IReadOnlyList<Finding> Findings => _findings;

    public long Readings { get; }

    /// <summary>Runs of rows with one label: the points, unless the rows of one are apart.</summary>
    public long Runs { get; private set; }

    /// <summary>Each label is later in order than the one before, so that none can have come twice.</summary>
    public bool LabelsAscend { get; private set; } = true;

    /// <summary>Some point has its label on more than one row, so a row without one is a slip and not the file's way.</summary>
    public bool LabelsEveryRow { get; private set; }

    public long LastRow { get; private set; }

    public bool EndsUnlabelled { get; private set; }

    /// <summary>The first of the unlabelled rows at the end that are not readings.</summary>
    public long? FooterRow { get; }

    private static bool Ascends(string before, string after) =>
        before.Length == after.Length ? string.CompareOrdinal(before, after) < 0 : before.Length < after.Length;

    private void Follow(ReadingRows rows, Table table)
    {
        LastRow = rows.Row.Number;
        EndsUnlabelled = !rows.IsLabelled;
        if (rows.FollowsBreak && Runs > 0)
        {
            var goesOn = !rows.StartsPoint || rows.Curve != _previousCurve || (rows.IsLabelled && Ascends(_previousLabel, rows.Label));
            _gaps = _gaps + 1;
            _restartAfterGap = goesOn ? null : LastRow;
        }

        _previousCurve = rows.Curve;
        if (rows.StartsPoint)
        {
            LabelsAscend &= Ascends(_previousLabel, rows.Label);
            Runs = Runs + 1;
            _previousLabel = rows.Label;
            _labelRepeatsInPoint = false;
            if (rows.Label.Length is >= 3 and <= 8 && char.IsAsciiLetter(rows.Label[1]) && RowWords.IsExtreme(rows.Label)
                && _findings.Count < 3)
            {
                _findings.Add(FileFindings.Doubt(
                    table.Locate(LastRow, LastRow), Phrase.Of("rows.may_be_a_summary", rows.Label.Quoted())));
            }
        }

        if (rows.IsLabelled)
        {
            _hasUnlabelledRows |= _unlabelledSince > 0;
            _labelRepeatsInPoint |= !rows.StartsPoint;
            LabelsEveryRow |= !rows.StartsPoint;
            _unlabelledSince = _afterBreakSince = 0;
        }
        else if (!rows.StartsPoint)
        {
            _unlabelledSince = _unlabelledSince == 0 ? LastRow : _unlabelledSince;
            _afterBreakSince = _afterBreakSince == 0 && rows.FollowsBreak ? LastRow : _afterBreakSince;
        }
    }
}

namespace FanGrid.Files;

/// <summary>A file of readings that has been looked through once and can now be streamed as blocks of points.</summary>
internal sealed class ReadingsFile
{
    private readonly List<Finding> _findings = [];
    private readonly Func<ReadingParser> _newParser;
    private readonly ScatteredPoints _scattered;
    private readonly TableBody _body;
    private readonly byte[] _sha256;

    private ReadingsFile(ReadingsRules rules, Func<Stream> open, string file)
    {
        FileScan scan;
        using (var stream = open())
        {
            scan = FileScan.Of(stream);
        }

        var table = scan.IsWorkbook
            ? SheetTable.Open(open, file, rules.Options, preview => TableBody.HasReadings(preview, rules.Matcher), _findings)
            : TextTable.Open(open, file, scan, rules.Options, _findings);
        var body = TableBody.Find(table, rules.Matcher, _findings);
        var survey = new Survey(body);
        _findings.AddRange([.. body.Roles.Findings(), .. survey.Findings]);
        if (survey.Readings == 0)
        {
            throw new InputException(
                [$"{file}: There are no readings below the header. Export them again.", .. _findings.Select(finding => finding.Message)]);
        }

        var marks = DecimalMarks.Settle(body.Table, survey.Columns, _findings);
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

        var columns = survey.Columns.ToDictionary(column => column.Heading);
        var map = ColumnMap.Of(
            rules, body.Roles, file, body.Table.IsTransposed, heading => columns[heading].IsEmpty, heading => columns[heading].UnitInCells);
        _findings.AddRange(survey.Columns.Select(column => Describe(column, survey, file)).OfType<Finding>());
        _newParser = () => new ReadingParser(body, map, survey, marks);
        _scattered = survey.LabelsAscend ? new ScatteredPoints() : ScatteredPoints.Gather(body, _newParser(), _findings);
        (_body, _sha256, Layout, PointCount) = (body, scan.Sha256, map.Layout, survey.Runs - _scattered.LaterRuns);
    }

    public ReadingsLayout Layout { get; }

    public long PointCount { get; }

    /// <summary>What holds for the file as a whole: unused columns, rows left out, and how a doubt was settled.</summary>
    public IReadOnlyList<Finding> Findings => _findings;

    /// <param name="campaign">The campaign, for its channels, <c>columns</c> and <c>constants</c>.</param>
    /// <param name="open">Opens the bytes from their start, several times. For a workbook the stream must be able to seek.</param>
    /// <param name="fileName">The name in messages. The kind of file is told from its bytes.</param>
    /// <exception cref="InputException">The file cannot be read without guessing, or lacks a channel that the method needs.</exception>
    public static ReadingsFile Open(Campaign campaign, Func<Stream> open, string fileName)
    {
        var readings = new ReadingsFile(ReadingsRules.Of(campaign), open, fileName);
        try
        {
            campaign.Prepare(readings.Layout);
            return readings;
        }
        catch (InputException missing)
        {
            // A missing channel is most often one of the columns that were not recognised.
            var unused = readings.Findings.Where(finding => finding.Code == FindingCodes.UnusedColumn).Select(finding => finding.Message);
            throw new InputException([.. missing.Problems, .. unused]);
        }
    }

    /// <summary>The hash of the campaign, the rig and these readings: the same for files on disk and for their upload.</summary>
    public string InputsSha256(CampaignText text) => FileScan.InputsSha256(text, _sha256);

    /// <summary>The points in the order in which they first appear. Each enumeration reads the file again.</summary>
    public IEnumerable<PointBlock> Blocks(int mostPoints = BlockPacker.MostPoints)
    {
        var (parser, packer, draft) = (_newParser(), new BlockPacker(Layout, _scattered.CurvesShareLabels, mostPoints), new PointDraft());
        using var rows = new ReadingRows(_body);
        for (var more = rows.MoveNext(); more;)
        {
            var (gathered, firstRow) = (_scattered.Of(rows), rows.Row.Number);
            draft.Start(rows.Label, rows.Curve);
            do
            {
                if (gathered is null)
                {
                    parser.Add(rows, draft);
                }
            }
            while ((more = rows.MoveNext()) && !rows.StartsPoint);

            if ((gathered ?? draft) is var point && point.Rows[0] == firstRow)
            {
                packer.Add(point);
            }

            if (packer.IsFull || (!more && !packer.IsEmpty))
            {
                yield return packer.Take();
            }
        }
    }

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
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The points whose rows are apart from each other. They are gathered beforehand, so that the others can stream.</summary>
internal sealed class ScatteredPoints
{
    private readonly Dictionary<(string Label, string? Curve), PointDraft> _points = [];

    /// <summary>Runs of rows that belong to a point that began further up.</summary>
    public long LaterRuns { get; private set; }

    /// <summary>Two curves have a point with the same label.</summary>
    public bool CurvesShareLabels { get; private set; }

    public static ScatteredPoints Gather(TableBody body, ReadingParser parser, List<Finding> findings)
    {
        var scattered = new ScatteredPoints();
        scattered.Find(body, findings);
        if (scattered.LaterRuns > 0)
        {
            using var rows = new ReadingRows(body);
            for (PointDraft? point = null; rows.MoveNext();)
            {
                point = rows.StartsPoint ? scattered.Of(rows) : point;
                if (point is not null)
                {
                    parser.Add(rows, point);
                }
            }

            foreach (var point in scattered._points.Values)
            {
                parser.Finish(point);
            }
        }

        return scattered;
    }

    /// <summary>The whole point of this reading, if its rows are apart.</summary>
    public PointDraft? Of(ReadingRows reading) => _points.Count == 0 ? null : _points.GetValueOrDefault((reading.Label, reading.Curve));

    private void Find(TableBody body, List<Finding> findings)
    {
        var seen = new HashSet<(string, string?)>();
        var labels = new HashSet<string>();
        using var rows = new ReadingRows(body);
        while (rows.MoveNext())
        {
            if (!rows.StartsPoint)
            {
                continue;
            }

            if (seen.Add((rows.Label, rows.Curve)))
            {
                CurvesShareLabels = CurvesShareLabels || (body.Roles.Curve is not null && !labels.Add(rows.Label));
                continue;
            }

            if (LaterRuns++ == 0)
            {
                findings.Add(FileFindings.Note(
                    body.Table.Locate(rows.Row.Number, rows.Row.Number), Phrase.Of("rows.label_comes_again", rows.Label.Quoted())));
            }

            if (Of(rows) is null)
            {
                (_points[(rows.Label, rows.Curve)] = new PointDraft()).Start(rows.Label, rows.Curve);
            }
        }
    }
}

using System.Runtime.InteropServices;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Checks from the times of its rows that a point was watched for as long as its standard asks.</summary>
internal sealed class Observation(TableBody body, (TimeSpan Time, string Clause) least)
{
    private readonly int _column = body.Roles.Clock!.Index;
    private readonly MomentReader _reader = new(LogClock.UnitOf(body.Roles.Clock));

    /// <summary>A plain number that has no unit may be a count of rows.</summary>
    private readonly bool _trustsNumbers = LogClock.UnitOf(body.Roles.Clock) is not null || body.Table.IsLvm;

    /// <summary>Null where there are no times, or where the standard sets no time.</summary>
    public static Observation? Of(TableBody body, ReadingsRules rules) =>
        body.Roles.Clock is not null && rules.Options.Interval is null && rules.Campaign.Method.LeastObservation is { } least
            ? new Observation(body, least)
            : null;

    public void Add(Row row, PointDraft point, bool isFirst)
    {
        var kept = isFirst ? point.Times.First : point.Times.Last;
        point.Times.Last.Clear();
        kept.Clear();
        kept.AddRange(row[_column]);
    }

    public void Check(PointDraft point)
    {
        var rows = point.Rows.Count + point.Skipped;
        if (rows < 2 || _reader.Read(CollectionsMarshal.AsSpan(point.Times.First)) is not { } first
            || _reader.Read(CollectionsMarshal.AsSpan(point.Times.Last)) is not { } last
            || first.Kind != last.Kind || last.Ticks <= first.Ticks || (first.Kind == MomentKind.Elapsed && !_trustsNumbers))
        {
            return;
        }

        // Each reading stands for the time up to the next one.
        var watched = TimeSpan.FromTicks(last.Ticks - first.Ticks) * rows / (rows - 1);
        if (watched < least.Time - TimeSpan.FromMilliseconds(500))
        {
            // It is only a note: the times show when readings were taken, and the operator may have watched for longer.
            point.Add(Finding.Of(FindingCodes.TooFewReadings, Severity.Info, least.Clause,
                Phrase.Of("rows.observed_briefly", watched.TotalSeconds, least.Time.TotalSeconds)));
        }
    }
}

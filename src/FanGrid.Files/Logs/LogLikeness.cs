namespace FanGrid.Files;

/// <summary>Tells a logger's samples from a table that has one point in each row.</summary>
internal static class LogLikeness
{
    private const int LeastTimedRows = 8;

    /// <summary>
    /// A point takes a minute or more, so rows that follow each other faster are samples. Null if the rows have no times.
    /// </summary>
    public static bool? AreSamples(IReadOnlyList<Row> rows, Heading clock)
    {
        var reader = new MomentReader(LogClock.UnitOf(clock));
        var times = rows.Select(row => reader.Read(row[clock.Index])).OfType<Moment>().ToList();
        return times.Count < 2
            ? null
            : times.Count >= LeastTimedRows && Math.Abs(times[^1].Ticks - times[0].Ticks) / (times.Count - 1) < TimeSpan.TicksPerMinute;
    }
}

namespace FanGrid.Files;

/// <summary>
/// Gives each row of a log a running time that never stands still and never goes back, whatever the log's own clock does.
/// </summary>
internal sealed class LogClock(ColumnRoles roles, ReadingsRules rules)
{
    /// <summary>A log without dates runs from here, since the live rules take their times as dates.</summary>
    private static readonly long Origin = new DateTime(2000, 1, 1).Ticks;

    private readonly MomentReader _times = new(UnitOf(roles.Clock));
    private readonly MomentReader _dates = new(null);
    private long _shift;
    private long _rows;

    /// <summary>The last row's time as it was written.</summary>
    public Moment Written { get; private set; }

    /// <summary>The last row's running time, in ticks.</summary>
    public long Running { get; private set; }

    /// <summary>The running time of the first row.</summary>
    public long Start { get; private set; }

    /// <summary>The first row at which the log's own time went back, or null.</summary>
    public long? FirstStepBack { get; private set; }

    /// <summary>The unit of the time column, if its header gives one.</summary>
    public static Unit? UnitOf(Heading? clock) => UnitTable.TryFind(clock?.Match!.Unit ?? "", Dimension.Time, out var unit) ? unit : null;

    /// <summary>False for a row whose time cannot be read.</summary>
    public bool MoveTo(Row row)
    {
        if (Read(row) is not { } moment)
        {
            return false;
        }

        if (_rows == 0)
        {
            _shift = moment.Kind == MomentKind.Dated ? 0 : Origin - Math.Min(0, moment.Ticks);
        }
        else if (moment.Kind != Written.Kind || moment.Ticks < Written.Ticks)
        {
            _shift += StepBack(moment, row.Number);
        }

        // Rows that share a time stamp keep their order.
        Running = Math.Clamp(moment.Ticks + _shift, Running + 1, Math.Max(Running + 1, DateTime.MaxValue.Ticks / 2));
        Start = _rows++ == 0 ? Running : Start;
        Written = moment;
        return true;
    }

    /// <summary>A time of day goes on after midnight. Any other step back becomes a gap, which no steady window spans.</summary>
    private long StepBack(Moment moment, long row)
    {
        var back = Written.Ticks - moment.Ticks;
        if (moment.Kind == MomentKind.OfDay && Written.Kind == MomentKind.OfDay
            && back is > TimeSpan.TicksPerDay / 2 and < TimeSpan.TicksPerDay)
        {
            return TimeSpan.TicksPerDay;
        }

        FirstStepBack ??= row;
        return back + rules.Campaign.Live.Window.Ticks;
    }

    private Moment? Read(Row row)
    {
        if (rules.Options.Interval is { } interval)
        {
            return new Moment(MomentKind.Elapsed, (long)Math.Round(_rows * interval * TimeSpan.TicksPerSecond));
        }

        var moment = _times.Read(row[roles.Clock!.Index]);
        return moment is { Kind: MomentKind.OfDay, Ticks: < TimeSpan.TicksPerDay and var ticks } && roles.Time != roles.Clock.Index
            && _dates.Date(row[roles.Time!.Value]) is { } day
            ? new Moment(MomentKind.Dated, day + ticks)
            : moment;
    }
}

using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Finds the rows of the time windows that a campaign gives under <c>readings.points</c>.</summary>
internal sealed class WindowFinder(IReadOnlyList<TimeWindow> windows, string file) : IStretchFinder
{
    private readonly List<Stretch> _found = [];
    private TimeWindow? _current;

    public void Add(LogClock clock, PointDraft reading)
    {
        TimeWindow? window = null;
        foreach (var candidate in windows)
        {
            if (Holds(candidate, clock))
            {
                window = window is null ? candidate : AtTheirEdge(window, candidate, clock);
            }
        }

        if (window is not null && ReferenceEquals(window, _current))
        {
            _found[^1] = _found[^1] with { To = clock.Running };
        }
        else if (window is not null)
        {
            _found.Add(_found.Exists(stretch => stretch.Label == window.Point)
                ? throw new InputException(window.Place,
                    Phrase.Of("log.times_come_twice", window.Point.Quoted(), file))
                : new Stretch(window.Point, clock.Running, clock.Running));
        }

        _current = window;
    }

    public List<Stretch> Finish() => _found;

    private static bool Holds(TimeWindow window, LogClock clock)
    {
        var sinceStart = Since(window.From, clock);
        var sinceEnd = Since(window.To, clock);
        var spansMidnight = window is { From.Kind: MomentKind.OfDay, To.Kind: MomentKind.OfDay }
            && window.From.Ticks - window.To.Ticks > TimeSpan.TicksPerDay / 2;
        return spansMidnight ? sinceStart >= 0 || sinceEnd <= 0 : sinceStart >= 0 && sinceEnd <= 0;
    }

    /// <summary>
    /// By how many ticks the row is later than an end of a window. An elapsed time counts from the start of a log that has a clock.
    /// </summary>
    private static long Since(Moment end, LogClock clock) => (end.Kind, clock.Written.Kind) switch
    {
        (MomentKind.Elapsed, not MomentKind.Elapsed) => clock.Running - clock.Start - end.Ticks,
        (MomentKind.OfDay, MomentKind.Dated) => clock.Written.Ticks % TimeSpan.TicksPerDay - end.Ticks,
        (MomentKind.Dated, MomentKind.OfDay) => clock.Written.Ticks - end.Ticks % TimeSpan.TicksPerDay,
        _ => clock.Written.Ticks - end.Ticks - (clock.Written.Zone - end.Zone ?? 0),
    };

    /// <summary>A row at which one window ends and the next begins belongs to the next.</summary>
    private static TimeWindow AtTheirEdge(TimeWindow one, TimeWindow other, LogClock clock)
    {
        var (earlier, later) = Since(one.From, clock) > Since(other.From, clock) ? (one, other) : (other, one);
        return earlier.To == later.From
            ? later
            : throw new InputException(other.Place, Phrase.Of("log.windows_overlap", one.Point.Quoted(), other.Point.Quoted()));
    }
}

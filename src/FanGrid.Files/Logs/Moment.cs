namespace FanGrid.Files;

internal enum MomentKind
{
    /// <summary>A date with a time of day.</summary>
    Dated,

    /// <summary>A time of day, with no date or with one that can be read in two ways.</summary>
    OfDay,

    /// <summary>A plain number of seconds, minutes or hours.</summary>
    Elapsed,
}

/// <summary>A time as a log or a campaign writes it.</summary>
/// <param name="Kind">What it counts from.</param>
/// <param name="Ticks">Its count, on the clock on which it was written.</param>
/// <param name="Zone">How many ticks that clock is ahead of UTC, if it says so.</param>
internal readonly record struct Moment(MomentKind Kind, long Ticks, long? Zone = null)
{
    public override string ToString() => Kind switch
    {
        MomentKind.Dated => $"{new DateTime(Ticks):yyyy-MM-dd HH:mm:ss}",
        MomentKind.OfDay => $"{Ticks / TimeSpan.TicksPerHour:00}:{new TimeSpan(Ticks):mm\\:ss}",
        _ => $"{(double)Ticks / TimeSpan.TicksPerSecond:G10} s",
    };
}

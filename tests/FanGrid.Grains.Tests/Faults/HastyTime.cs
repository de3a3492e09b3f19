namespace FanGrid.Grains.Tests;

/// <summary>The real clock, with timers that fire early, so that hundreds of pauses after a failure fit into one test.</summary>
internal sealed class HastyTime : TimeProvider
{
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        base.CreateTimer(callback, state, dueTime > TimeSpan.Zero && dueTime <= TimeSpan.FromSeconds(1) ? dueTime / 20 : dueTime, period);
}

namespace FanGrid.Grains;

/// <summary>How long one kind of work has lately taken, waiting included, and so when a piece of it is overdue.</summary>
internal sealed class LatencyEstimate
{
    public const int OverdueFactor = 4;

    private const double LeastOverdueSeconds = 0.25;

    // Updates from two threads may lose one of them, which an average can afford.
    private double _seconds = 0.5;

    public TimeSpan Overdue => TimeSpan.FromSeconds(Math.Max(LeastOverdueSeconds, OverdueFactor * _seconds));

    public void Record(TimeSpan taken) => _seconds += (taken.TotalSeconds - _seconds) / 8;
}

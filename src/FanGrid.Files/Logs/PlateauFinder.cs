using FanGrid.Live;

namespace FanGrid.Files;

/// <summary>Finds the plateaus of a log by sending its rows through the monitor that watches a live rig.</summary>
internal sealed class PlateauFinder(Reduction reduction) : IStretchFinder
{
    private const int RowsInABatch = 512;

    private readonly LiveMonitor _monitor = new(reduction);
    private readonly List<Stretch> _found = [];
    private readonly List<long> _times = [];
    private readonly List<double> _values = [];
    private readonly List<string[]> _texts = [];

    /// <summary>A log that is too fast for a live window is judged by every so many rows. Its points still get all their rows.</summary>
    private readonly long _leastStep = reduction.Campaign.Live.Window.Ticks / (LiveMonitor.MaxWindowSamples - 1000);
    private long _lastJudged;

    /// <summary>What the live rules waited for at the end of the log, or null if it ended steady.</summary>
    public Phrase? Waiting => _monitor.Waiting();

    public void Add(LogClock clock, PointDraft reading)
    {
        if (reading.Rows.Count == 0 || clock.Running - _lastJudged < _leastStep)
        {
            return;
        }

        _lastJudged = clock.Running;
        _times.Add(clock.Running);
        _values.AddRange(reading.Values);
        _texts.Add(reading.Texts);
        if (_times.Count == RowsInABatch)
        {
            Judge();
        }
    }

    public List<Stretch> Finish()
    {
        Judge();
        return _found;
    }

    private void Judge()
    {
        foreach (var point in _monitor.Add(new Samples([.. _times], [.. _values], _texts), capturesItself: true))
        {
            _found.Add(new Stretch($"{_found.Count + 1}", point.Samples.Times[0], point.Samples.Times[^1]));
        }

        _times.Clear();
        _values.Clear();
        _texts.Clear();
    }
}

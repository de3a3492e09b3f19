using System.Diagnostics;

namespace FanGrid.Cli;

/// <summary>Shows how far long work is: a bar that redraws itself on a terminal, and a line every few seconds in a log.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Width = 24;

    private readonly TextWriter _errors;
    private readonly int _campaigns;
    private readonly bool _redraws;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Dictionary<Target, CampaignStatus> _running = [];
    private readonly Timer _timer;
    private int _finished;
    private int _drawn;
    private bool _isOver;

    public ProgressBar(TextWriter errors, int campaigns)
    {
        _errors = errors;
        _campaigns = campaigns;
        _redraws = errors == Console.Error && !Console.IsErrorRedirected;
        var (first, then) = _redraws ? (1.5, 0.2) : (5.0, 5.0);
        _timer = new Timer(_ => Draw(), null, TimeSpan.FromSeconds(first), TimeSpan.FromSeconds(then));
    }

    public static string Line(double fraction, string detail, double? secondsLeft)
    {
        var filled = (int)(fraction * Width);
        var left = secondsLeft switch
        {
            null => "",
            < 100 => $", {Math.Ceiling(secondsLeft.Value)} s left",
            < 6000 => $", {secondsLeft / 60:F0} min left",
            _ => $", {secondsLeft / 3600:F1} h left",
        };
        return $"[{new string('#', filled)}{new string('-', Width - filled)}] {Math.Floor(100 * fraction),3} % {detail}{left}";
    }

    public void Show(Target target, CampaignStatus status)
    {
        lock (_running)
        {
            _running[target] = status;
        }
    }

    public void Finish(Target target)
    {
        lock (_running)
        {
            _running.Remove(target);
            _finished++;
        }
    }

    /// <summary>Writes text without the bar running into it.</summary>
    public void Say(TextWriter writer, string text)
    {
        if (text.Length > 0)
        {
            lock (_running)
            {
                Erase();
                writer.Write(text);
            }
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_running)
        {
            _isOver = true;
            Erase();
        }
    }

    private void Draw()
    {
        lock (_running)
        {
            if (_isOver || _finished == _campaigns)
            {
                return;
            }

            var fraction = (_finished + _running.Values.Sum(status => status.Progress)) / _campaigns;
            var line = (_campaigns, _running.Values.FirstOrDefault()) switch
            {
                (1, null) => Line(0, "reading", null),
                (1, { Trials: > 0 } one) => Line(fraction, $"{one.Trials:0.0e0} trials", one.SecondsLeft),
                (1, var one) =>
                    Line(fraction, one.State == CampaignState.Queued ? "queued" : $"of {one.Points:N0} points", one.SecondsLeft),
                _ => Line(
                    fraction,
                    $"{_finished:N0} of {_campaigns:N0} campaigns",
                    fraction > 0 ? _clock.Elapsed.TotalSeconds * (1 / fraction - 1) : null),
            };
            _errors.Write(_redraws ? $"\r{line.PadRight(_drawn)}" : $"{line}\n");
            _drawn = _redraws ? Math.Max(_drawn, line.Length) : 0;
        }
    }

    private void Erase()
    {
        if (_drawn > 0)
        {
            _errors.Write($"\r{new string(' ', _drawn)}\r");
            _drawn = 0;
        }
    }
}

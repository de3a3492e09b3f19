namespace FanGrid.Grains;

/// <summary>Lets so many work at once, and no more than a share of them for one owner. Owners that wait take turns.</summary>
internal sealed class FairTurns(int most, int mostForOne)
{
    private readonly Lock _gate = new();
    private readonly FairQueue<string, TaskCompletionSource> _waiting = new();
    private readonly Dictionary<string, int> _held = [];
    private int _taken;

    /// <summary>The turn lasts until it is disposed.</summary>
    public async Task<IDisposable> TakeAsync(string owner, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_gate)
        {
            _waiting.Add(owner, turn);
            HandOut();
        }

        using var registration = cancellation.Register(() => turn.TrySetCanceled(cancellation));
        await turn.Task;
        return new Turn(this, owner);
    }

    private void Return(string owner)
    {
        lock (_gate)
        {
            _taken--;
            if (--_held[owner] == 0)
            {
                _held.Remove(owner);
            }

            HandOut();
        }
    }

    private void HandOut()
    {
        while (_taken < most && _waiting.Take(waiter => _held.GetValueOrDefault(waiter) < mostForOne) is var (owner, turn))
        {
            if (turn.TrySetResult())
            {
                _taken++;
                _held[owner] = _held.GetValueOrDefault(owner) + 1;
            }
        }
    }

    private sealed class Turn(FairTurns turns, string owner) : IDisposable
    {
        private FairTurns? _turns = turns;

        public void Dispose() => Interlocked.Exchange(ref _turns, null)?.Return(owner);
    }
}

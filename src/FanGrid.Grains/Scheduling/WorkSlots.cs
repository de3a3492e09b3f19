namespace FanGrid.Grains;

/// <summary>
/// Counts the work that this silo has out on each silo of the cluster. More is sent only as earlier work comes back,
/// so a fast silo gets more than a slow one, and one that joins gets its share at once.
/// </summary>
internal sealed class WorkSlots(IClusterMembershipService membership, ILocalSiloDetails local, GridOptions options)
{
    private readonly Lock _gate = new();
    private readonly FairQueue<WorkSource, TaskCompletionSource<Host>> _waiting = new();
    private List<Host> _hosts = [];
    private MembershipVersion _seen = MembershipVersion.MinValue;

    public int Total
    {
        get
        {
            lock (_gate)
            {
                return Math.Max(1, Hosts().Sum(host => host.Slots));
            }
        }
    }

    public async Task<Host> TakeAsync(WorkSource source, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var turn = new TaskCompletionSource<Host>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_gate)
        {
            _waiting.Add(source, turn);
            HandOut();
        }

        using var registration = cancellation.Register(() => turn.TrySetCanceled(cancellation));
        return await turn.Task;
    }

    /// <summary>A slot for work that is overdue, without waiting, on a silo that does not have it yet.</summary>
    public Host? TakeElsewhere(IEnumerable<Host> tried)
    {
        lock (_gate)
        {
            var host = Hosts().Except(tried).Where(host => !host.IsDoubted).MinBy(host => host.Load);
            host?.Taken += 1;
            return host;
        }
    }

    public void Return(Host host)
    {
        lock (_gate)
        {
            host.Taken--;
            HandOut();
        }
    }

    /// <summary>The silo was first with an answer, and has said how many threads it computes on.</summary>
    public void Trust(Host host, int threads)
    {
        lock (_gate)
        {
            host.Threads = threads;
            host.IsDoubted = false;
            HandOut();
        }
    }

    /// <summary>The silo failed or was overtaken. It gets one piece of work at a time until it is first again.</summary>
    public void Doubt(Host host)
    {
        lock (_gate)
        {
            host.IsDoubted = true;
        }
    }

    private void HandOut()
    {
        while (!_waiting.IsEmpty && Hosts().MinBy(host => host.Load) is { Load: < 1 } free)
        {
            if (_waiting.Take()!.Value.Item.TrySetResult(free))
            {
                free.Taken++;
            }
        }
    }

    // The local silo comes first, and so wins a tie: its work crosses no network.
    private List<Host> Hosts()
    {
        var snapshot = membership.CurrentSnapshot;
        if (snapshot.Version != _seen)
        {
            _seen = snapshot.Version;
            var others = snapshot.Members.Values.Where(silo => silo.Status == SiloStatus.Active).Select(silo => silo.SiloAddress);
            _hosts =
            [
                .. others.Prepend(local.SiloAddress).Distinct().Select(address =>
                    _hosts.Find(host => host.Address.Equals(address))
                    ?? new Host(address) { Threads = address.Equals(local.SiloAddress) ? options.Threads : 1 }),
            ];
        }

        return _hosts;
    }

    internal sealed class Host(SiloAddress address)
    {
        public SiloAddress Address { get; } = address;

        public IWorkerGrain? Worker { get; set; }

        public int Threads { get; set; }

        public int Taken { get; set; }

        public bool IsDoubted { get; set; }

        // A thread finds its next piece waiting while its last answer is on the way back.
        public int Slots => IsDoubted ? 1 : 2 * Threads + 1;

        public double Load => (double)Taken / Slots;
    }
}

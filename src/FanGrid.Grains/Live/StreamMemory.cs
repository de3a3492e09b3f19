namespace FanGrid.Grains;

/// <summary>All that a stream remembers between two entries of its log. Its packed form is the checkpoint.</summary>
internal sealed class StreamMemory(Campaign campaign)
{
    private byte[] _window = [];
    private LiveMonitor? _monitor;

    /// <summary>Null before the first batch.</summary>
    public ReadingsLayout? Layout { get; private set; }

    public LiveMonitor? Monitor => _monitor ??= Layout is null ? null : LiveMonitor.Resume(campaign.Prepare(Layout), _window);

    public long HighestSequence { get; private set; } = -1;

    public DateTimeOffset? Heard { get; private set; }

    public string? Curve { get; private set; }

    public int Captured { get; private set; }

    public HashSet<int> Discarded { get; private init; } = [];

    // These two are kept by the next checkpoint, so a crash may forget the last few.
    public long RepeatedBatches { get; set; }

    public long RefusedBatches { get; set; }

    public static StreamMemory Unpack(Campaign campaign, byte[]? checkpoint) =>
        checkpoint is null ? new StreamMemory(campaign) : Packing.Unpack(PackedKind.Stream, checkpoint, reader => Read(campaign, reader));

    public byte[] Pack()
    {
        var window = Monitor?.Checkpoint() ?? [];
        return Packing.Pack(
            PackedKind.Stream,
            writer =>
            {
                writer.Write(Layout is not null);
                Layout?.Write(writer);
                writer.WriteNumbers<byte>(window);
                writer.Write(HighestSequence);
                writer.Write(Heard?.UtcTicks ?? 0);
                writer.WriteOptional(Curve);
                writer.Write(Captured);
                writer.WriteNumbers<int>([.. Discarded]);
                writer.Write(RepeatedBatches);
                writer.Write(RefusedBatches);
                Layout?.WriteDetails(writer);
            },
            window.Length + 2048);
    }

    /// <summary>Gives the points that the batch completed.</summary>
    public IReadOnlyList<CapturedPoint> Add(Batch batch, DateTimeOffset received)
    {
        _monitor = Monitor ?? new LiveMonitor(campaign.Prepare(batch.Layout));
        Layout = batch.Layout;
        HighestSequence = Math.Max(HighestSequence, batch.Sequence);
        Heard = received;
        _window = [];
        Curve = batch.Curve ?? Curve;
        return _monitor.Add(batch.Samples);
    }

    /// <summary>
    /// Gives a point the next number. One that was not steady says so in its label, which every result and export repeats.
    /// </summary>
    public StoredCapture Number(CapturedPoint point)
    {
        Captured++;
        var block = point.ToBlock(Layout!, point.WasSteady ? $"{Captured}" : $"{Captured} unsteady", Curve);
        return new StoredCapture(Captured, point.WasSteady, IsDiscarded: false, new CapturedReadings(point.Samples.Times, block).Pack());
    }

    private static StreamMemory Read(Campaign campaign, PackReader reader)
    {
        var memory = new StreamMemory(campaign)
        {
            Layout = reader.ReadBoolean() ? ReadingsLayout.Read(reader) : null,
            _window = reader.ReadNumbers<byte>(),
            HighestSequence = reader.ReadInt64(),
            Heard = reader.ReadInt64() is > 0 and var ticks ? new DateTimeOffset(ticks, TimeSpan.Zero) : null,
            Curve = reader.ReadOptional(),
            Captured = reader.ReadInt32(),
            Discarded = [.. reader.ReadNumbers<int>()],
            RepeatedBatches = reader.ReadInt64(),
            RefusedBatches = reader.ReadInt64(),
        };
        memory.Layout = memory.Layout?.WithDetails(reader);
        return memory;
    }
}

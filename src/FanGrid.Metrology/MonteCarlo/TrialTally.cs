namespace FanGrid.Metrology;

/// <summary>
/// A mergeable summary of one result over some trials: moments, extremes and a histogram, all of the distance from the
/// centre of its <see cref="BinScale"/>.
/// </summary>
internal sealed class TrialTally
{
    /// <summary>The trials that gave a number.</summary>
    public long Count { get; set; }

    public double Sum { get; set; }

    public double SumOfSquares { get; set; }

    public double Min { get; set; } = double.PositiveInfinity;

    public double Max { get; set; } = double.NegativeInfinity;

    /// <summary>The bin that <see cref="Counts"/> starts at.</summary>
    public int FirstBin { get; set; }

    public long[] Counts { get; set; } = [];

    public double Mean => Sum / Count;

    public double Deviation => Count < 2 ? 0 : Math.Sqrt(Math.Max(0, SumOfSquares - Sum * Mean) / (Count - 1));

    public static TrialTally Read(PackReader reader)
    {
        var tally = new TrialTally
        {
            Count = reader.ReadInt64(),
            Sum = reader.ReadDouble(),
            SumOfSquares = reader.ReadDouble(),
            Min = reader.ReadDouble(),
            Max = reader.ReadDouble(),
            FirstBin = reader.ReadInt32(),
            Counts = reader.ReadInt32() is >= 0 and <= BinScale.Bins and var bins ? new long[bins] : throw Packing.Damaged(),
        };
        var packed = reader.ReadBytes(reader.ReadInt32());
        int bin = 0;
        int shift = 0;
        foreach (var part in packed)
        {
            tally.Counts[bin] |= (long)(part & 0x7F) << shift;
            (bin, shift) = part < 0x80 ? (bin + 1, 0) : (bin, shift + 7);
        }

        return tally;
    }

    public void Write(PackWriter writer)
    {
        writer.Write(Count);
        writer.Write(Sum);
        writer.Write(SumOfSquares);
        writer.Write(Min);
        writer.Write(Max);
        writer.Write(FirstBin);
        writer.Write(Counts.Length);

        // Seven bits to a byte, after their length in bytes.
        var packed = System.Buffers.ArrayPool<byte>.Shared.Rent(9 * Counts.Length);
        var length = 0;
        foreach (var count in Counts)
        {
            var rest = count;
            for (; rest >= 0x80; rest >>= 7)
            {
                packed[length++] = (byte)(rest | 0x80);
            }

            packed[length++] = (byte)rest;
        }

        writer.Write(length);
        writer.WriteBytes(packed.AsSpan(0, length));
        System.Buffers.ArrayPool<byte>.Shared.Return(packed);
    }

    public void Add(TrialTally other)
    {
        if (other.Count == 0)
        {
            return;
        }

        Widen(other.FirstBin, other.FirstBin + other.Counts.Length);
        var counts = Counts.AsSpan(other.FirstBin - FirstBin, other.Counts.Length);
        for (var i = 0; i < counts.Length; i++)
        {
            counts[i] += other.Counts[i];
        }

        Count += other.Count;
        Sum += other.Sum;
        SumOfSquares += other.SumOfSquares;
        Min = Math.Min(Min, other.Min);
        Max = Math.Max(Max, other.Max);
    }

    private void Widen(int first, int end)
    {
        if (Counts.Length == 0)
        {
            FirstBin = first;
            Counts = new long[end - first];
        }
        else if (first < FirstBin || end > FirstBin + Counts.Length)
        {
            var start = Math.Min(first, FirstBin);
            var wider = new long[Math.Max(end, FirstBin + Counts.Length) - start];
            Counts.CopyTo(wider, FirstBin - start);
            FirstBin = start;
            Counts = wider;
        }
    }
}

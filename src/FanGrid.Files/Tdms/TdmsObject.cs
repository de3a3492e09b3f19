namespace FanGrid.Files;

/// <summary>Where values of a channel lie: in equal chunks at equal distances.</summary>
/// <param name="Offset">The place of the first chunk's first value in the file.</param>
/// <param name="Count">The values in a chunk.</param>
/// <param name="Step">The bytes from one value to the next; for texts, the bytes of a chunk.</param>
/// <param name="IsBigEndian">The order of their bytes.</param>
/// <param name="Chunks">The number of chunks.</param>
/// <param name="ChunkStep">The bytes from one chunk to the next.</param>
internal readonly record struct TdmsRun(long Offset, long Count, long Step, bool IsBigEndian, long Chunks, long ChunkStep);

/// <summary>The file itself, a group or a channel of a TDMS file.</summary>
/// <param name="names">No name for the file, one for a group, and two for a channel.</param>
internal sealed class TdmsObject(string[] names)
{
    public string[] Names => names;

    public Dictionary<string, object?> Properties { get; } = [];

    public List<TdmsRun> Runs { get; } = [];

    /// <summary>The type of its values; 0 until it has any.</summary>
    public uint Type { get; set; }

    /// <summary>Its values and their bytes in one chunk, as the file last gave them.</summary>
    public (long Count, long Bytes) Chunk { get; set; }

    /// <summary>It has values in the current segment.</summary>
    public bool HasData { get; set; }

    public long Count { get; private set; }

    public double? Number(string property) => Properties.GetValueOrDefault(property) as double?;

    /// <summary>A logger writes like segments one after another, and those become one run, so a long log takes no more memory.</summary>
    public void Add(TdmsRun run)
    {
        if (run.Count == 0 || run.Chunks == 0)
        {
            return;
        }

        Count += run.Count * run.Chunks;
        if (Runs is [.., var last] && run.Chunks == 1 && (last.Count, last.Step, last.IsBigEndian) == (run.Count, run.Step, run.IsBigEndian)
            && (last.Chunks == 1 || run.Offset == last.Offset + last.Chunks * last.ChunkStep))
        {
            Runs[^1] = last with { Chunks = last.Chunks + 1, ChunkStep = (run.Offset - last.Offset) / last.Chunks };
        }
        else
        {
            Runs.Add(run);
        }
    }
}

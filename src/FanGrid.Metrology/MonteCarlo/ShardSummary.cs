namespace FanGrid.Metrology;

/// <summary>What one shard found, or several added in order.</summary>
internal sealed class ShardSummary(long trials, TrialTally[] tallies, double[] products, double[] sobol)
{
    public long Trials { get; private set; } = trials;

    public TrialTally[] Tallies { get; } = tallies;

    /// <summary>The sum of products for each pair of results whose correlation is wanted.</summary>
    public double[] Products { get; } = products;

    /// <summary>First and total index by tally and component. Only the first shard has them.</summary>
    public double[] Sobol { get; private set; } = sobol;

    public static ShardSummary FromBytes(byte[] bytes) => Packing.Unpack(PackedKind.Shard, bytes, Read);

    public static ShardSummary Read(PackReader reader) =>
        new(reader.ReadInt64(), reader.ReadList(TrialTally.Read), reader.ReadNumbers<double>(), reader.ReadNumbers<double>());

    public byte[] ToBytes() => Packing.Pack(PackedKind.Shard, Write);

    public void Write(PackWriter writer)
    {
        writer.Write(Trials);
        writer.WriteList(Tallies, tally => tally.Write(writer));
        writer.WriteNumbers<double>(Products);
        writer.WriteNumbers<double>(Sobol);
    }

    public void Add(ShardSummary next)
    {
        Trials += next.Trials;
        for (var i = 0; i < Tallies.Length; i++)
        {
            Tallies[i].Add(next.Tallies[i]);
        }

        for (var i = 0; i < Products.Length; i++)
        {
            Products[i] += next.Products[i];
        }

        Sobol = Sobol.Length > 0 ? Sobol : next.Sobol;
    }
}

namespace FanGrid.Metrology.Tests;

public class PackingTests
{
    [Fact]
    public void Fields_have_the_bytes_that_stores_hold_and_are_read_back()
    {
        var random = new Random(3);
        var rows = Enumerable.Range(0, 500).Select(_ => (
            Count: random.Next() >> random.Next(31),
            Text: new string(random.GetItems<char>("aé风 ", random.Next(200))),
            Number: random.NextDouble(),
            Whole: random.NextInt64(),
            Flag: random.Next(2) == 1)).ToList();
        using var expected = new BinaryWriter(new MemoryStream());
        expected.Write((byte)1);

        var packed = Packing.Pack(PackedKind.Labels, writer => rows.ForEach(row =>
        {
            writer.WriteCount(row.Count);
            writer.Write(row.Text);
            writer.Write(row.Number);
            writer.Write(row.Whole);
            writer.Write(row.Flag);
            expected.Write7BitEncodedInt(row.Count);
            expected.Write(row.Text);
            expected.Write(row.Number);
            expected.Write(row.Whole);
            expected.Write(row.Flag);
        }));

        Assert.Equal(((MemoryStream)expected.BaseStream).ToArray(), packed);
        Assert.Equal(rows, Packing.Unpack(PackedKind.Labels, packed, reader => rows.ConvertAll(
            _ => (reader.ReadCount(), reader.ReadString(), reader.ReadDouble(), reader.ReadInt64(), reader.ReadBoolean()))));
    }

    [Fact]
    public void A_kind_reads_its_earlier_versions_and_refuses_later_ones()
    {
        var later = PackedKind.Labels with { Version = 2 };

        Assert.Equal(1, Packing.Unpack(later, Packing.Pack(PackedKind.Labels, _ => { }), reader => reader.Version));
        Assert.Throws<InvalidDataException>(
            () => Packing.Unpack(PackedKind.Labels, Packing.Pack(later, _ => { }), reader => reader.Version));
    }

    [Fact]
    public void Data_that_is_cut_short_anywhere_is_refused()
    {
        var packed = Packing.Pack(PackedKind.Labels, writer => writer.WriteList<string>(["one", "two"], writer.Write));

        Assert.All(Enumerable.Range(0, packed.Length), length =>
            Assert.Throws<InvalidDataException>(
                () => Packing.Unpack(PackedKind.Labels, packed[..length], reader => reader.ReadList(r => r.ReadString()))));
    }
}

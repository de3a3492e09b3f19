namespace FanGrid.Metrology;

/// <summary>The binary form of what is sent between silos and stored. Its first byte is the version of its kind.</summary>
internal static class Packing
{
    public static byte[] Pack(PackedKind kind, Action<PackWriter> write, int expectedSize = 256)
    {
        using var writer = new PackWriter(expectedSize);
        writer.Write(kind.Version);
        write(writer);
        writer.CloseAnnex();
        return writer.ToArray();
    }

    public static T Unpack<T>(PackedKind kind, byte[] bytes, Func<PackReader, T> read)
    {
        var reader = new PackReader(bytes);
        reader.Version = reader.ReadByte();
        if (reader.Version == 0 || reader.Version > kind.Version)
        {
            throw new InvalidDataException(
                $"A stored record ({kind.Name}) has format {reader.Version}, and this FanGrid reads up to {kind.Version}. Upgrade FanGrid.");
        }

        try
        {
            return read(reader);
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or OverflowException)
        {
            throw Damaged(error);
        }
    }

    public static InvalidDataException Damaged(Exception? cause = null) =>
        new("Stored data is damaged. Restore the store from a backup.", cause);
}

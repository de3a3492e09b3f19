namespace FanGrid.Metrology;

/// <summary>The binary form of what is sent between silos and stored. Its first byte is the format version.</summary>
internal static class Packing
{
    private const byte FormatVersion = 1;

    public static byte[] Pack(Action<PackWriter> write, int expectedSize = 256)
    {
        using var writer = new PackWriter(expectedSize);
        writer.Write(FormatVersion);
        write(writer);
        writer.CloseAnnex();
        return writer.ToArray();
    }

    public static T Unpack<T>(byte[] bytes, Func<PackReader, T> read)
    {
        var reader = new PackReader(bytes);
        var version = reader.ReadByte();
        if (version != FormatVersion)
        {
            throw new InvalidDataException(
                $"This data has format {version}, and this FanGrid reads format {FormatVersion}. Upgrade FanGrid.");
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

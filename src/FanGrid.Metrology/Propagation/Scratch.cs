namespace FanGrid.Metrology;

/// <summary>Working memory that is kept from one call to the next.</summary>
internal static class Scratch
{
    /// <summary>At least this much room, holding anything.</summary>
    public static Span<T> Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = GC.AllocateUninitializedArray<T>(length + length / 2);
        }

        return buffer.AsSpan(0, length);
    }
}

using System.Runtime.CompilerServices;

namespace FanGrid.Grains;

/// <summary>
/// Unpacks each array of readings once. In an embedded run the worker, the campaign and the writer all get the same array,
/// and its block lives as long as it does. Nobody may change the block: an amendment works on a copy.
/// </summary>
internal static class UnpackedReadings
{
    private static readonly ConditionalWeakTable<byte[], PointBlock> Blocks = [];

    public static PointBlock Of(byte[] packed) => Blocks.GetValue(packed, PointBlock.FromBytes);
}

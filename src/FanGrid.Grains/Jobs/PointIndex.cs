namespace FanGrid.Grains;

/// <summary>Finds the block of a point from the labels alone, which are a fiftieth of the readings.</summary>
internal static class PointIndex
{
    private const int BlocksPerRead = 32;

    public static byte[] Pack(PointBlock block) =>
        Packing.Pack(PackedKind.Labels, writer => writer.WriteList(block.Points, point => writer.Write(point.Label)));

    public static async Task<(int Block, int Point)?> FindAsync(IPartStore parts, CampaignKey campaign, int blocks, string label)
    {
        for (var first = 0; first < blocks; first += BlocksPerRead)
        {
            foreach (var (block, labels) in await parts.FindRangeAsync(campaign.AsSubmitted, Part.Labels, first, BlocksPerRead))
            {
                if (Packing.Unpack(PackedKind.Labels, labels, reader => reader.ReadList(r => r.ReadString()))
                    .IndexOf(label) is >= 0 and var point)
                {
                    return ((int)block, point);
                }
            }
        }

        return null;
    }
}

using FanGrid.Files;

namespace FanGrid.Grains;

/// <summary>A block's results may be hundreds of times as large as its readings, so it is they that set its number of points.</summary>
internal static class BlockSizes
{
    private const int WantedBytes = 8 << 20;
    private const int BytesPerEstimate = 48;
    private const int BytesPerBudgetLine = 20;
    private const int BytesPerSimulatedResult = 600;

    // A block is in memory several times over: as objects, packed, in a message, and as text.
    private const int SmallestShareOfMemory = 8;

    public static int PointsFor(Reduction reduction, RunOptions options) =>
        (int)Math.Clamp(WantedBytes / BytesPerPoint(reduction, options), 1, BlockPacker.MostPoints);

    /// <summary>For the blocks of release 1.0, which had 4,096 points whatever their results.</summary>
    public static void RefuseIfTooLarge(Reduction reduction, RunOptions options, int points)
    {
        var bytes = points * BytesPerPoint(reduction, options);
        if (bytes > WantedBytes && bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / SmallestShareOfMemory)
        {
            throw Refusals.TooLarge(Phrase.Of("service_limit.block", bytes >> 20, CampaignJobs.Version));
        }
    }

    private static long BytesPerPoint(Reduction reduction, RunOptions options)
    {
        // Each input has a line for each of its terms, and one for the scatter of its readings.
        var budgetLines = options.Budgets ? reduction.Instruments.Sum(input => input.Instrument.Terms.Length + 1L) : 0;
        var simulated = options.ExpectedTrials > 0 ? BytesPerSimulatedResult : 0;
        return Math.Max(1, reduction.Names.Count) * (BytesPerEstimate + budgetLines * BytesPerBudgetLine + simulated);
    }
}

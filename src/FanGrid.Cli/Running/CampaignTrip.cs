using FanGrid.Files;
using FanGrid.Grains;
using FanGrid.Reports;

namespace FanGrid.Cli;

/// <summary>What a run asks of every campaign.</summary>
internal sealed record RunSettings(RunOptions Options, IReadOnlyList<ReportFormat> Formats, ReportOptions Display, int Threads);

/// <summary>One campaign's way from its files through the grains to its result files. Reading, reducing and writing overlap.</summary>
internal sealed class CampaignTrip(Grid grid, RunSettings settings, CampaignFile file, Action<CampaignStatus> progress)
{
    /// <summary>With no commit to pay for, a block may be small enough to stay in the processor's cache and to die young.</summary>
    private const int EmbeddedBlockPoints = 256;

    private static readonly TimeSpan WaitForRoom = TimeSpan.FromSeconds(2);
    private static int _embeddedCampaigns;

    public async Task<(CampaignDigest Digest, Conclusion Conclusion)> MakeAsync(
        Func<IReadOnlyList<(ReportFormat, Stream)>> openOutputs, CancellationToken cancellation)
    {
        var submission = new Submission(file.Text, file.Campaign, file.OpenReadings(), settings.Options);
        using var failed = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var calls = await grid.CallsAsync(failed.Token);
        if (grid.IsEmbedded)
        {
            // Results are let go as they are read, so two copies of one campaign cannot share them.
            var key = new CampaignKey($"{Interlocked.Increment(ref _embeddedCampaigns)}", 1);
            submission = submission with
            {
                Key = key,
                BlockPoints = Math.Min(EmbeddedBlockPoints, submission.BlockPoints),
                IsLimited = false,
            };
            grid.Remember(file);
        }

        var outputs = openOutputs();
        var needsReadings = await OpenWhenThereIsRoomAsync(submission, calls);

        // In an embedded run the blocks wait in memory, so the reader keeps only just ahead of the writer.
        using var room = new SemaphoreSlim(settings.Threads + 2);
        var sending = needsReadings
            ? Task.Run(() => submission.SendAsync(calls, grid.IsEmbedded ? () => room.WaitAsync(calls.Cancellation) : null))
            : Task.CompletedTask;
        var delivery = new Delivery(submission.Key, submission.Job, file.Campaign, settings.Display)
        {
            Lead = settings.Threads / 2 + 1,
            Heard = page =>
            {
                progress(page.Status);
                if (page.Results is not null)
                {
                    room.Release();
                }
            },
        };
        var writing = delivery.WriteAsync(outputs, calls);
        try
        {
            await await Task.WhenAny(sending, writing);
            return await writing;
        }
        finally
        {
            failed.Cancel();
            await Task.WhenAll(sending, writing).Ended();
            if (grid.IsEmbedded)
            {
                calls.Campaign(submission.Key).Discard().Ignore();
            }
        }
    }

    private static async Task<bool> OpenWhenThereIsRoomAsync(Submission submission, GrainCalls calls)
    {
        while (true)
        {
            try
            {
                return await submission.OpenAsync(calls);
            }
            catch (FanGridException error) when (error.Error == FanGridError.Busy)
            {
                await Task.Delay(WaitForRoom, calls.Cancellation);
            }
        }
    }
}

namespace FanGrid.Grains.Tests;

public sealed class InOrderTests
{
    [Fact]
    public async Task Outputs_come_in_order_and_no_more_than_the_lead_is_ever_started_ahead()
    {
        var (given, furthest) = (new List<int>(), 0);
        Task<Task<int>?> Start(int piece)
        {
            furthest = Math.Max(furthest, piece - given.Count);
            return Task.FromResult(piece < 60 ? Task.Delay(piece * 7 % 5).ContinueWith(_ => piece, TaskScheduler.Default) : null);
        }

        await foreach (var output in InOrder.Run(0, Start, () => 4))
        {
            given.Add(output);
        }

        Assert.Equal(Enumerable.Range(0, 60), given);
        Assert.Equal(3, furthest);
    }

    [Fact]
    public async Task An_output_is_given_while_the_next_piece_still_waits_to_start()
    {
        var first = new TaskCompletionSource<int>();
        var pieces = InOrder.Run(
            0, piece => piece == 0 ? Task.FromResult<Task<int>?>(first.Task) : new TaskCompletionSource<Task<int>?>().Task, () => 4);
        var output = pieces.FirstAsync(TestContext.Current.CancellationToken).AsTask();

        first.SetResult(7);

        Assert.Equal(7, await output.WaitAsync(Eventually.Patience, TestContext.Current.CancellationToken));
    }
}

using System.Diagnostics;

namespace FanGrid.Testing;

/// <summary>Waits on a condition, never for a fixed time.</summary>
internal static class Eventually
{
    /// <summary>Long enough for a busy machine. A test that passes never waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    public static async Task<T> Get<T>(string what, Func<Task<T>> read, Func<T, bool> holds, TimeSpan? within = null)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var seen = await read();
            if (holds(seen))
            {
                return seen;
            }

            if (clock.Elapsed > (within ?? Patience))
            {
                throw new TimeoutException($"Waited {clock.Elapsed.TotalSeconds:F0} s for {what}. Last seen: {seen}");
            }

            await Task.Delay(Interval, TestContext.Current.CancellationToken);
        }
    }

    public static Task True(string what, Func<Task<bool>> holds, TimeSpan? within = null) => Get(what, holds, seen => seen, within);

    public static Task True(string what, Func<bool> holds, TimeSpan? within = null) => True(what, () => Task.FromResult(holds()), within);
}

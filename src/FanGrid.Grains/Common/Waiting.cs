namespace FanGrid.Grains;

internal static class Waiting
{
    /// <summary>Awaits a task's end, whatever that is, and stays on the grain's scheduler.</summary>
    public static System.Runtime.CompilerServices.ConfiguredTaskAwaitable Ended(this Task task) =>
        task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
}

/// <summary>Wakes whoever waits for a grain's state to change. It is for use on that grain's turns only.</summary>
internal sealed class Signal
{
    private TaskCompletionSource? _next;

    public Task Next => (_next ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public void Raise()
    {
        _next?.SetResult();
        _next = null;
    }
}

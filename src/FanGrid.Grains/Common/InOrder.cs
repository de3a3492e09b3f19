namespace FanGrid.Grains;

/// <summary>Runs numbered pieces of work side by side and gives their outputs in number order, whichever ends first.</summary>
internal static class InOrder
{
    /// <param name="first">The number of the first piece.</param>
    /// <param name="start">Waits until a piece may start, and starts it. Null says that there are no more.</param>
    /// <param name="lead">How many pieces may be started and not yet given out. It bounds the memory.</param>
    public static async IAsyncEnumerable<T> Run<T>(int first, Func<int, Task<Task<T>?>> start, Func<int> lead)
    {
        var started = new Queue<Task<T>>();
        var next = first;
        var more = true;
        Task<Task<T>?>? starting = null;
        while (more || started.Count > 0)
        {
            if (more && starting is null && started.Count < Math.Max(1, lead()))
            {
                starting = start(next++);
            }

            if (started.TryPeek(out var oldest) && (starting is null || await Task.WhenAny(starting, oldest) == oldest))
            {
                yield return await started.Dequeue();
                continue;
            }

            if (await starting! is { } piece)
            {
                started.Enqueue(piece);
            }
            else
            {
                more = false;
            }

            starting = null;
        }
    }
}

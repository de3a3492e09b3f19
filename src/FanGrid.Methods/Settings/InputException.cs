namespace FanGrid.Methods;

/// <summary>A campaign cannot be reduced as it is written. The message lists every problem, one to a line.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<string> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    internal InputException(Place place, string cause)
        : this([$"{place}: {cause}"])
    {
    }

    /// <summary>Each problem, with its file, its place and its cause.</summary>
    public IReadOnlyList<string> Problems { get; }
}

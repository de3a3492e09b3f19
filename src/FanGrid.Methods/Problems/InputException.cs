using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A campaign cannot be reduced as it is written. The message lists every problem, one to a line.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputProblem> problems)
        : base(string.Join('\n', problems))
    {
        Details = problems;
        Problems = [.. problems.Select(problem => problem.Message)];
    }

    internal InputException(InputPlace place, Phrase cause)
        : this([new InputProblem(place, cause)])
    {
    }

    /// <summary>Each problem, with its file, its place and its cause.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>The same problems as data: each has a key, arguments and a place.</summary>
    public IReadOnlyList<InputProblem> Details { get; }
}

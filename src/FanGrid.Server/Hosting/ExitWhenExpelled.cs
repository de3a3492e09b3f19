namespace FanGrid.Server;

/// <summary>
/// Ends a silo that the others have taken for dead. Orleans' own handler aborts with pages of traces and a core dump, and
/// the first process of a container ignores that abort.
/// </summary>
internal sealed class ExitWhenExpelled : IFatalErrorHandler
{
    private const int Status = 2;

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        Console.Error.WriteLine($"This silo cannot go on in its cluster, and must be started again. {context} {exception?.Message}");
        Environment.Exit(Status);
    }
}

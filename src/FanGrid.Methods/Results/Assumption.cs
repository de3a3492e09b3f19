namespace FanGrid.Methods;

/// <summary>Makes the note by which a method tells what it took for something that was not given.</summary>
internal static class Assumption
{
    public static Finding Note(string? clause, string message) => new(FindingCodes.Assumed, Severity.Info, clause, message);
}

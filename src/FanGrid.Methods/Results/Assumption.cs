using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Makes the note by which a method tells what it took for something that was not given.</summary>
internal static class Assumption
{
    public static Finding Note(string? clause, Phrase message) => Finding.Of(FindingCodes.Assumed, Severity.Info, clause, message);
}

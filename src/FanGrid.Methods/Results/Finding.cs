using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>Worth knowing.</summary>
    Info,

    /// <summary>The results stand, but need a look.</summary>
    Warning,

    /// <summary>There are no results.</summary>
    Error,
}

/// <summary>Something that the reader of a result must be told.</summary>
/// <param name="Code">Its kind, such as <c>meter-range</c>.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Clause">The clause that asks for the check, or null.</param>
/// <param name="Message">What was found, and what to do.</param>
public sealed record Finding(string Code, Severity Severity, string? Clause, string Message)
{
    internal static Finding Warning(string code, string? clause, string message) => new(code, Severity.Warning, clause, message);

    internal static Finding BadReading(string place, string cause, string? clause = null) =>
        new(FindingCodes.BadReading, Severity.Error, clause, $"{place}: {cause}");

    internal static Finding Read(PackReader reader) =>
        new(reader.ReadString(), (Severity)reader.ReadByte(), reader.ReadOptional(), reader.ReadString());

    internal void Write(PackWriter writer)
    {
        writer.Write(Code);
        writer.Write((byte)Severity);
        writer.WriteOptional(Clause);
        writer.Write(Message);
    }
}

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
    /// <summary>
    /// Names what was found, in every language and every release, such as <c>readings.missing</c>.
    /// It is null for a finding that release 1.0 stored.
    /// </summary>
    public string? Key => Text is { Lead: { IsVerbatim: false } lead } ? lead.Key : null;

    /// <summary>The numbers and names that the message holds: each is a double, a long or a string.</summary>
    public IReadOnlyList<object> Arguments => InputProblem.ArgumentsOf(Text);

    /// <summary>Where in the user's files the cause stands, or null if it has no one place.</summary>
    public InputPlace? Place { get; internal init; }

    /// <summary>The message as data, for any language. Null where only the English is known.</summary>
    internal Phrase? Text { get; private init; }

    /// <summary>Two findings are equal if they say the same, whichever release made them.</summary>
    public bool Equals(Finding? other) =>
        other is not null && Code == other.Code && Severity == other.Severity && Clause == other.Clause && Message == other.Message;

    /// <inheritdoc />
    public override int GetHashCode() => HashCode.Combine(Code, Severity, Clause, Message);

    /// <inheritdoc />
    public override string ToString() => $"Finding {{ Code = {Code}, Severity = {Severity}, Clause = {Clause}, Message = {Message} }}";

    internal static Finding Of(string code, Severity severity, string? clause, Phrase text) =>
        new(code, severity, clause, text.ToString()) { Text = text };

    internal static Finding Warning(string code, string? clause, Phrase text) => Of(code, Severity.Warning, clause, text);

    /// <summary>A finding whose message begins with its place.</summary>
    internal static Finding At(InputPlace place, string code, Severity severity, string? clause, Phrase cause) =>
        Of(code, severity, clause, place.Before(cause)) with { Place = place };

    internal static Finding BadReading(InputPlace place, Phrase cause, string? clause = null) =>
        At(place, FindingCodes.BadReading, Severity.Error, clause, cause);

    internal static Finding Read(PackReader reader)
    {
        var note = reader.ReadNote();
        var finding = new Finding(reader.ReadString(), (Severity)reader.ReadByte(), reader.ReadOptional(), reader.ReadString());
        return note is null ? finding : finding with
        {
            Text = Phrase.Read(note),
            Place = note.ReadBoolean() ? InputPlace.Read(note) : null,
        };
    }

    /// <summary>The message as a phrase, which is the stored English where it has no key that this release knows.</summary>
    internal Phrase ToPhrase() => Text is { IsKnown: true } ? Text : Phrase.Verbatim(Message);

    /// <summary>The same finding with one more sentence.</summary>
    internal Finding Then(Phrase advice) => Of(Code, Severity, Clause, ToPhrase().Then(advice)) with { Place = Place };

    internal void Write(PackWriter writer)
    {
        if (Text is { IsVerbatim: false })
        {
            writer.WriteNote(WriteNote);
        }

        writer.Write(Code);
        writer.Write((byte)Severity);
        writer.WriteOptional(Clause);
        writer.Write(Message);
    }

    private void WriteNote(PackWriter note)
    {
        Text!.Write(note);
        note.Write(Place is not null);
        Place?.Write(note);
    }
}

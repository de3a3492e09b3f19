using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One reason why a campaign cannot be reduced as it is written.</summary>
public sealed class InputProblem
{
    internal InputProblem(InputPlace place, Phrase cause)
    {
        Place = place;
        Text = place.Before(cause);
    }

    internal InputProblem(string file, Phrase cause)
        : this(new InputPlace(file), cause)
    {
    }

    /// <summary>A finding that explains why nothing could be read.</summary>
    internal InputProblem(Finding finding)
    {
        Place = finding.Place;
        Text = finding.ToPhrase();
    }

    /// <summary>A problem that has no one place, or that names it in its own words.</summary>
    internal InputProblem(Phrase text) => Text = text;

    /// <summary>Names the problem in every language and every release, such as <c>settings.unknown_key</c>.</summary>
    public string Key => Text.Lead.Key;

    /// <summary>The numbers and names that the message holds: each is a double, a long or a string.</summary>
    public IReadOnlyList<object> Arguments => ArgumentsOf(Text);

    /// <summary>Where the cause stands, or null if it has no one place.</summary>
    public InputPlace? Place { get; }

    /// <summary>The place, the cause and the remedy, in English.</summary>
    public string Message => Text.ToString();

    internal Phrase Text { get; }

    /// <inheritdoc />
    public override string ToString() => Message;

    internal static object[] ArgumentsOf(Phrase? text) => text is { IsKnown: true, Lead: { IsVerbatim: false } lead }
        ? [.. lead.Arguments.Select(argument => argument is Phrase part ? part.ToString() : argument)]
        : [];
}

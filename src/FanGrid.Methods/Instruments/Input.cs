using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// Anything that has an uncertainty and can be named under <c>instruments</c>: a channel, a dimension of the rig, or a
/// coefficient. A campaign has one object for each, compared by reference.
/// </summary>
internal class Input(string name, Dimension dimension)
{
    public string Name { get; } = name;

    public Dimension Dimension { get; } = dimension;

    /// <summary>Its place in its campaign's <see cref="InputCatalogue"/>.</summary>
    public int Index { get; set; }

    public Instrument Instrument { get; set; } = Instrument.Exact;

    public Finding TakenAsExact => field ??= Finding.Of(FindingCodes.Assumed, Severity.Info, "ISO 5801 17.3",
        Phrase.Of("instrument.taken_as_exact", Name));

    public override string ToString() => Name;
}

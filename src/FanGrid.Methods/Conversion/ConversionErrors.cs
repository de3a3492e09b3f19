using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// The errors of the scale laws themselves (ISO 5801, 17.3). The standard gives no figure, so they count only where the rig
/// states them under <c>instruments</c>.
/// </summary>
internal sealed class ConversionErrors(InputCatalogue inputs)
{
    private static readonly Finding TakenAsExact = Assumption.Note("ISO 5801 17.3", Phrase.Of("conversion.laws_exact"));

    public Input Flow { get; } = inputs.Stated("conversion_flow", Dimension.Ratio);

    public Input Pressure { get; } = inputs.Stated("conversion_pressure", Dimension.Ratio);

    public Input Power { get; } = inputs.Stated("conversion_power", Dimension.Ratio);

    public void TellIfExact(PointContext point)
    {
        if (Flow.Instrument.Terms.Length + Pressure.Instrument.Terms.Length + Power.Instrument.Terms.Length == 0)
        {
            point.Tell(TakenAsExact);
        }
    }

    /// <summary>A factor of 1 with the stated error.</summary>
    public static Real Factor(PointContext point, Input input) => input.Instrument.Terms.Length > 0 ? point.WithError(input, 1) : 1;
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// The errors of the scale laws themselves (ISO 5801, 17.3). The standard gives no figure, so they count only where the rig
/// states them under <c>instruments</c>.
/// </summary>
internal sealed class ConversionErrors(InputCatalogue inputs)
{
    public Input Flow { get; } = inputs.Parameter("conversion_flow", Dimension.Ratio, 0);

    public Input Pressure { get; } = inputs.Parameter("conversion_pressure", Dimension.Ratio, 0);

    public Input Power { get; } = inputs.Parameter("conversion_power", Dimension.Ratio, 0);

    /// <summary>A factor of 1 with the stated error.</summary>
    public static Real Factor(PointContext point, Input? input) => input is { Instrument.IsDefault: false } ? point.WithError(input, 1) : 1;
}

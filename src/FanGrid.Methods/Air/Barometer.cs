using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The atmospheric pressure at the height of the item under test (ISO 5801, 6.1).</summary>
internal sealed class Barometer(MethodSettings settings)
{
    public const string Name = "barometer";

    private const double Gravity = 9.80665;

    private readonly double _height = Height(settings.Campaign, Height(settings.Rig, 0));

    public Channel Channel { get; } = settings.Inputs.Channel(Name, Dimension.Pressure, Bounds.Positive, Term.Percent(0.2));

    /// <summary>True if it hangs at another height than the item.</summary>
    public bool NeedsCorrection => _height != 0;

    public Real Read(PointContext point)
    {
        var pressure = point.Read(Channel);
        if (pressure.Value is < 50e3 or > 110e3)
        {
            point.Warn(FindingCodes.Implausible, "ISO 5801 6.1",
                Phrase.Of("air.odd_barometer", point.Readings.AsTyped(Channel, pressure.Value)));
        }

        return pressure;
    }

    /// <summary>Adds the column of air between the barometer and the item.</summary>
    public Real Correct(Real reading, Real gasConstant, Real temperature) =>
        NeedsCorrection ? Correct(reading, IdealGas.Density(reading, gasConstant, temperature)) : reading;

    /// <summary>p_a = reading + ρ·g·Δz.</summary>
    public Real Correct(Real reading, Real density) => NeedsCorrection ? reading + density * (Gravity * _height) : reading;

    private static double Height(Section section, double otherwise) =>
        section["barometer_height"].Number() ?? otherwise;
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The gas in a boiler fan: its gas constant, and its constituents by volume (the draft, 6.1.3 to 6.1.6).</summary>
internal readonly record struct GasMixture(Real GasConstant, (Species Species, Real Fraction)[] Parts)
{
    public static GasMixture Air(AirState air)
    {
        Real water = air.VapourPressure / air.Pressure;
        Real dry = 1 - water;
        return new GasMixture(air.GasConstant,
            [(Species.Nitrogen, 0.7808 * dry), (Species.Oxygen, 0.2095 * dry), (Species.Argon, 0.0093 * dry),
                (Species.CarbonDioxide, 0.0004 * dry), (Species.Water, water)]);
    }

    /// <summary>(18).</summary>
    public static GasMixture Of((Species Species, Real Fraction)[] parts) =>
        new(8314 / parts.Aggregate((Real)0, (mass, part) => mass + part.Fraction * part.Species.MolarMass), parts);

    /// <summary>(17) and (19).</summary>
    public Real HeatCapacity(Real temperature) =>
        GasConstant * Parts.Aggregate((Real)0, (sum, part) => sum + part.Fraction * Polynomial.At(part.Species.HeatCapacity, temperature));
}

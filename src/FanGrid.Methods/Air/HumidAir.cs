using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Properties of humid air (ISO 5801, 12). Temperatures are in kelvin.</summary>
internal static class HumidAir
{
    public const double ZeroCelsius = 273.15;
    public const double Kappa = 1.4;
    public const double HeatCapacity = 1008;

    /// <summary>Saturation pressure of water vapour (12.2).</summary>
    public static Real SaturationPressure(Real temperature)
    {
        var t = temperature - ZeroCelsius;
        return Real.IfPositive(
            t - 30, Polynomial.At([610.8, 44.442, 1.4133, 0.02768, 2.55667e-4, 2.89166e-6], t),
            Real.Exp(17.438 * t / (239.78 + t) + 6.4147));
    }

    /// <summary>Vapour pressure from a psychrometer (12.2).</summary>
    public static Real VapourPressure(Real pressure, Real dryBulb, Real wetBulb)
    {
        var t = wetBulb - ZeroCelsius;
        return SaturationPressure(wetBulb) - pressure * Real.IfPositive(-t, 5.94e-4, 6.66e-4) * (dryBulb - wetBulb) * (1 + 0.00115 * t);
    }

    /// <summary>Gas constant (12.1).</summary>
    public static Real GasConstant(Real pressure, Real vapourPressure) => 287 / (1 - 0.378 * vapourPressure / pressure);

    /// <summary>The stagnation temperature of a flow after a power, if any, has warmed it (14.3).</summary>
    public static Real Heated(Real temperature, Real? power, Real massFlow) =>
        power is { } heat ? temperature + heat / HeatCapacity / massFlow : temperature;

    /// <summary>Dynamic viscosity (12.3).</summary>
    public static Real Viscosity(Real temperature) => (17.1 + 0.048 * (temperature - ZeroCelsius)) * 1e-6;
}

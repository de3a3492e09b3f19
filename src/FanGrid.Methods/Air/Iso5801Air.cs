using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Humid air as ISO 5801:1997 gives it in clause 12. In the equations, t is in °C.</summary>
internal sealed class Iso5801Air : AirModel
{
    public static Iso5801Air Model { get; } = new();

    public override double HeatCapacity => 1008;

    /// <summary>12.2: p_sat = exp(17.438·t/(239.78 + t) + 6.4147) up to 30 °C, and a polynomial in t above it.</summary>
    public override Real SaturationPressure(Real temperature)
    {
        var t = temperature - IdealGas.ZeroCelsius;
        return Real.IfPositive(
            t - 30,
            Polynomial.At([610.8, 44.442, 1.4133, 0.02768, 2.55667e-4, 2.89166e-6], t),
            Real.Exp(17.438 * t / (239.78 + t) + 6.4147));
    }

    /// <summary>12.2: p_v = p_sat(t_w) − p·A_w·(t_d − t_w)·(1 + 0.00115·t_w), with A_w = 6.66e-4 over water and 5.94e-4 over ice.</summary>
    public override Real VapourPressure(Real pressure, Real dryBulb, Real wetBulb)
    {
        var t = wetBulb - IdealGas.ZeroCelsius;
        return SaturationPressure(wetBulb) - pressure * Real.IfPositive(-t, 5.94e-4, 6.66e-4) * (dryBulb - wetBulb) * (1 + 0.00115 * t);
    }

    /// <summary>12.1: R = 287/(1 − 0.378·p_v/p).</summary>
    public override Real GasConstant(Real pressure, Real vapourPressure) => 287 / (1 - 0.378 * vapourPressure / pressure);

    /// <summary>12.3: μ = (17.1 + 0.048·t)·10⁻⁶.</summary>
    public override Real Viscosity(Real temperature) => (17.1 + 0.048 * (temperature - IdealGas.ZeroCelsius)) * 1e-6;
}

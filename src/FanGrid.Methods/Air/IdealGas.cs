using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Relations that hold for any perfect gas.</summary>
internal static class IdealGas
{
    public const double ZeroCelsius = 273.15;

    /// <summary>κ of air, which is that of any gas with two atoms to a molecule.</summary>
    public const double KappaOfAir = 1.4;

    /// <summary>ρ = p/(R·Θ).</summary>
    public static Real Density(Real pressure, Real gasConstant, Real temperature) => pressure / (gasConstant * temperature);

    /// <summary>ρv²/2 from the mass flow per unit area.</summary>
    public static Real DynamicPressure(Real massFlux, Real density) => Real.Square(massFlux) / (2 * density);

    /// <summary>The root of Θ = Θ_sg − (q_m/A)²/(2ρ²c_p) with ρ = p/(RΘ) (ISO 5801, 14.4; GB/T 15335 (12)).</summary>
    public static Real StaticTemperature(Real stagnationTemperature, Real massFlux, Real pressure, Real gasConstant, Real heatCapacity) =>
        2 * stagnationTemperature
            / (1 + Real.Sqrt(1 + Real.Square(massFlux * (gasConstant / pressure)) * (2 / heatCapacity * stagnationTemperature)));

    /// <summary>The ratio of temperatures in an isentropic change with this ratio of pressures. Θ₂/Θ₁ = r^((κ−1)/κ).</summary>
    public static Real TemperatureRatio(Real pressureRatio, double kappa) => Real.Pow(pressureRatio, (kappa - 1) / kappa);

    /// <summary>The pressure ratio at and below which a nozzle is choked. r = (2/(κ + 1))^(κ/(κ−1)).</summary>
    public static double CriticalPressureRatio(double kappa) => Real.Pow(2 / (kappa + 1), kappa / (kappa - 1)).Value;

    /// <summary>c = √(κ·R·Θ).</summary>
    public static Real SpeedOfSound(Real gasConstant, Real temperature, double kappa) => Real.Sqrt(kappa * gasConstant * temperature);
}

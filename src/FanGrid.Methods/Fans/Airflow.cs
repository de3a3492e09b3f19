using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The values of <c>calculation</c>.</summary>
internal enum Calculation
{
    /// <summary>ISO 5801, 14.4 to 14.8; always valid.</summary>
    General,

    /// <summary>14.9.1: the Mach factor is 1, and static and stagnation temperatures are equal.</summary>
    LowMach,

    /// <summary>14.9.2: one density as well.</summary>
    Incompressible,
}

/// <summary>The air at one cross-section.</summary>
/// <param name="Pressure">The absolute static pressure.</param>
/// <param name="Dynamic">p_d·F_M, by which the stagnation pressure is higher.</param>
/// <param name="Temperature">The static temperature.</param>
/// <param name="Density">The static density.</param>
/// <param name="MassFlux">q_m/A.</param>
internal readonly record struct SectionState(Real Pressure, Real Dynamic, Real Temperature, Real Density, Real MassFlux)
{
    public Real Velocity => MassFlux / Density;

    public Real Reynolds(AirModel air, double hydraulicDiameter) => MassFlux * hydraulicDiameter / air.Viscosity(Temperature);
}

/// <summary>The mass flow through the rig at one point, and the state that it has in any section (ISO 5801, 14.4 and Annex C).</summary>
/// <param name="Calculation">Which simplifications hold.</param>
/// <param name="MassFlow">q_m; exactly 0 at shut-off.</param>
/// <param name="GasConstant">R.</param>
/// <param name="OneDensity">The density of an incompressible calculation; unused by the others.</param>
internal readonly record struct Airflow(Calculation Calculation, Real MassFlow, Real GasConstant, Real OneDensity)
{
    private const double Kappa = IdealGas.KappaOfAir;

    /// <summary>m²τ⁶ − τ + 1 has a root only up to this m², at which the section is choked.</summary>
    private const double ChokingFlux = 3125.0 / 46656;

    public bool IsShutOff => MassFlow.Value == 0;

    public Real Density(Real pressure, Real temperature) =>
        Calculation == Calculation.Incompressible ? OneDensity : IdealGas.Density(pressure, GasConstant, temperature);

    /// <summary>A section whose static pressure is known (14.4.3.1).</summary>
    public SectionState AtStatic(Real area, Real pressure, Real stagnationTemperature)
    {
        var flux = MassFlow / area;
        if (Calculation != Calculation.General || IsShutOff)
        {
            return Simplified(flux, pressure, stagnationTemperature);
        }

        var tau = (1 + Real.Sqrt(1 + 4 * FluxNumber(flux, pressure, stagnationTemperature))) / 2;
        var temperature = stagnationTemperature / tau;
        return new SectionState(pressure, pressure * (PressureRatio(tau) - 1), temperature, Density(pressure, temperature), flux);
    }

    /// <summary>A section whose stagnation pressure is known (Annex C2.1; 14.9).</summary>
    public SectionState AtStagnation(Real area, Real stagnationPressure, Real stagnationTemperature)
    {
        var flux = MassFlow / area;
        if (Calculation != Calculation.General || IsShutOff)
        {
            return Simplified(flux, Calculation == Calculation.LowMach
                ? (stagnationPressure
                    + Real.Sqrt(Real.Square(stagnationPressure) - 2 * Real.Square(flux) * GasConstant * stagnationTemperature)) / 2
                : stagnationPressure - IdealGas.DynamicPressure(flux, Density(stagnationPressure, stagnationTemperature)),
                stagnationTemperature);
        }

        // Newton's step on m²τ⁶ − τ + 1, from the first terms of the root's series.
        var m2 = FluxNumber(flux, stagnationPressure, stagnationTemperature);
        var tau = Real.Solve(1 + m2 * (1 + 6 * m2), t =>
        {
            var term = m2 * Real.Square(Real.Square(t)) * t;
            return (1 - 5 * term * t) / (1 - 6 * term);
        });
        Real pressure = stagnationPressure / PressureRatio(tau);
        Real temperature = stagnationTemperature / tau;
        return new SectionState(pressure, stagnationPressure - pressure, temperature, Density(pressure, temperature), flux);
    }

    /// <summary>Rejects a point whose flow cannot pass a section below the speed of sound.</summary>
    public void RejectIfChoked(PointContext point, Phrase section, Shape shape, Real stagnationPressure, Real stagnationTemperature)
    {
        var plain = this with { GasConstant = GasConstant.Value };
        if (plain.FluxNumber(MassFlow.Value / shape.Area, stagnationPressure.Value, stagnationTemperature.Value).Value >= ChokingFlux
            || stagnationPressure.Value <= 0)
        {
            RejectAsChoked(point, section, shape);
        }
    }

    /// <summary>The same for a section whose static state is known.</summary>
    public void RejectIfSonic(PointContext point, Phrase section, Shape shape, SectionState state)
    {
        if (state.MassFlux.Value / state.Density.Value >= IdealGas.SpeedOfSound(GasConstant.Value, state.Temperature.Value, Kappa).Value)
        {
            RejectAsChoked(point, section, shape);
        }
    }

    private void RejectAsChoked(PointContext point, Phrase section, Shape shape) => point.Reject(
        null, Phrase.Of("fan.would_choke", MassFlow.Value, section, shape.Text), "ISO 5801 C2.1");

    /// <summary>τ^(κ/(κ−1)), which is τ^3.5 for air.</summary>
    private static Real PressureRatio(Real tau) => Real.Square(tau) * (tau * Real.Sqrt(tau));

    private Real FluxNumber(Real flux, Real pressure, Real stagnationTemperature) =>
        (Kappa - 1) / (2 * Kappa) * Real.Square(flux / pressure) * (GasConstant * stagnationTemperature);

    private SectionState Simplified(Real flux, Real pressure, Real temperature)
    {
        var density = Density(pressure, temperature);
        return new SectionState(pressure, IdealGas.DynamicPressure(flux, density), temperature, density, flux);
    }
}

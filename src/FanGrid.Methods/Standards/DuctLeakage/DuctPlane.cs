using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Section A or B of the duct under test.</summary>
internal sealed record DuctPlane(string Letter, Shape Shape, Channel Pressure, Channel Temperature)
{
    private const string Clause = "GB/T 15335 6.4.1";

    /// <summary>(23) to (26).</summary>
    public (Real Pressure, Real Dynamic, Real Density) Solve(PointContext point, AirState air, Input areaError, Real massFlow)
    {
        var pressure = point.Absolute(Pressure, air.Pressure);
        var flux = massFlow / point.WithError(areaError, Shape.Area);
        var stagnation = point.ReadIfPresent(Temperature) ?? air.Temperature;
        var temperature = IdealGas.StaticTemperature(stagnation, flux, pressure, air.GasConstant, point.Air.HeatCapacity);
        var density = point.Note(
            $"ρ_{Letter}", "density in the duct", Clause, Dimension.Density, IdealGas.Density(pressure, air.GasConstant, temperature));
        if (flux.Value / density.Value >= IdealGas.SpeedOfSound(air.GasConstant.Value, temperature.Value, IdealGas.KappaOfAir).Value)
        {
            point.Reject(null, Phrase.Of("duct.would_choke", massFlow.Value, Shape.Text), Clause);
        }

        return (pressure, IdealGas.DynamicPressure(flux, density), density);
    }
}

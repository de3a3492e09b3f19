using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A plane where pressure and temperature are read.</summary>
/// <param name="Section">Its size.</param>
/// <param name="Pressure">The channel of its static pressure.</param>
/// <param name="Temperature">The channel of its thermometers.</param>
/// <param name="Loss">By how many dynamic pressures the pressure at the fan is higher (5.4.2.3); null if the rig does not say.</param>
internal sealed record RisePlane(FanSection Section, Channel Pressure, Channel Temperature, double? Loss)
{
    public PlaneReadings Read(PointContext point, Real barometer) =>
        new(Section.Area(point), point.Absolute(Pressure, barometer), point.Read(Temperature), Loss ?? 0);
}

/// <summary>The gas of one point, and the recovery factor of the thermometers in it.</summary>
internal readonly record struct FlowingGas(Real GasConstant, Real HeatCapacity, Real Recovery)
{
    public Real Kappa => HeatCapacity / (HeatCapacity - GasConstant);
}

/// <summary>What was read at one plane, with the pressure absolute.</summary>
internal readonly record struct PlaneReadings(Real Area, Real Pressure, Real Temperature, double Loss)
{
    /// <summary>T = T_read − r·v²/(2c_p).</summary>
    public Real StaticTemperature(Real massFlow, FlowingGas gas) => gas.Recovery is { Tape: null, Value: 0 }
        ? Temperature
        : Temperature - gas.Recovery
            * (Temperature - IdealGas.StaticTemperature(Temperature, massFlow / Area, Pressure, gas.GasConstant, gas.HeatCapacity));

    /// <summary>v²/2 at unit mass flow: (R·T/(S·p))²/2 (A.3).</summary>
    public Real KineticEnergy(Real staticTemperature, FlowingGas gas) =>
        Real.Square(gas.GasConstant * staticTemperature / (Area * Pressure)) / 2;

    /// <summary>The state at the fan's own flange.</summary>
    public SectionState AtFan(Real massFlow, FlowingGas gas)
    {
        var flux = massFlow / Area;
        var temperature = StaticTemperature(massFlow, gas);
        var dynamic = IdealGas.DynamicPressure(flux, IdealGas.Density(Pressure, gas.GasConstant, temperature));
        var pressure = Pressure + Loss * dynamic;
        return new SectionState(pressure, dynamic, temperature, IdealGas.Density(pressure, gas.GasConstant, temperature), flux);
    }
}

namespace FanGrid.Metrology;

/// <summary>The kind of a quantity. It decides which units may express it.</summary>
internal enum Dimension
{
    /// <summary>A pure number; the only kind that needs no unit.</summary>
    Ratio,
    Humidity,
    VolumeFraction,
    Length,
    Area,
    Volume,
    Angle,
    Time,
    Mass,
    Temperature,
    Pressure,
    RotationalSpeed,
    Velocity,
    Power,
    Torque,
    Voltage,
    Current,
    MassFlow,
    VolumeFlow,
    Density,
    SpecificHeat,
    SpecificEnergy,
    HeatTransfer,
    Viscosity,
    ThermalExpansion,
    FlowResistance,
}

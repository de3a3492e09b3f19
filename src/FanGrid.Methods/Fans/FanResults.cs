using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The names of a fan's results.</summary>
internal static class FanResults
{
    public static readonly ResultName AmbientDensity = new("ambient_density", Dimension.Density);
    public static readonly ResultName InletDensity = new("inlet_density", Dimension.Density);
    public static readonly ResultName MassFlow = new("mass_flow", Dimension.MassFlow);
    public static readonly ResultName VolumeFlow = new("volume_flow", Dimension.VolumeFlow, IsMain: true);
    public static readonly ResultName FanPressure = new("fan_pressure", Dimension.Pressure, IsMain: true);
    public static readonly ResultName StaticPressure = new("static_pressure", Dimension.Pressure, IsMain: true);
    public static readonly ResultName DynamicPressure = new("dynamic_pressure", Dimension.Pressure);
    public static readonly ResultName Compressibility = new("compressibility", Dimension.Ratio);
    public static readonly ResultName AirPower = new("air_power", Dimension.Power);
    public static readonly ResultName StaticAirPower = new("static_air_power", Dimension.Power);
    public static readonly ResultName Speed = new("speed", Dimension.RotationalSpeed);

    // Derived values that make the dimensionless curves.
    public static readonly ResultName FlowCoefficient = new("flow_coefficient", Dimension.Ratio);
    public static readonly ResultName WorkCoefficient = new("work_coefficient", Dimension.Ratio);
    public static readonly ResultName PowerCoefficient = new("power_coefficient", Dimension.Ratio);
}

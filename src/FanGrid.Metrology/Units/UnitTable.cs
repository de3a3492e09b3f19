using System.Diagnostics.CodeAnalysis;

namespace FanGrid.Metrology;

/// <summary>The units that files may use, by dimension.</summary>
internal static class UnitTable
{
    /// <summary>The unit in which results are given.</summary>
    public static string SiSymbol(Dimension dimension) => dimension switch
    {
        Dimension.Ratio or Dimension.Humidity or Dimension.VolumeFraction => "1",
        _ => Of(dimension)[0].Symbol,
    };

    public static bool TryFind(string symbol, Dimension dimension, [NotNullWhen(true)] out Unit? unit)
    {
        unit = Array.Find(Of(dimension), candidate => candidate.Symbol == symbol);
        return unit is not null;
    }

    private static Unit[] Of(Dimension dimension)
    {
        (string Symbol, double Factor)[] units = dimension switch
        {
            Dimension.Ratio => [("", 1), ("%", 0.01)],
            Dimension.Humidity => [("%RH", 0.01), ("%", 0.01)],
            Dimension.VolumeFraction => [("%vol", 0.01), ("%", 0.01), ("ppm", 1e-6)],
            Dimension.Length => [("m", 1), ("mm", 1e-3)],
            Dimension.Area => [("m2", 1)],
            Dimension.Volume => [("m3", 1), ("L", 1e-3)],
            Dimension.Angle => [("rad", 1), ("deg", Math.PI / 180)],
            Dimension.Time => [("s", 1), ("min", 60)],
            Dimension.Mass => [("kg", 1)],
            Dimension.Temperature => [("K", 1), ("degC", 1)],
            Dimension.Pressure => [("Pa", 1), ("hPa", 100), ("kPa", 1e3), ("MPa", 1e6), ("mmH2O", 9.80665)],
            Dimension.RotationalSpeed => [("1/s", 1), ("rpm", 1 / 60.0)],
            Dimension.Velocity => [("m/s", 1)],
            Dimension.Power => [("W", 1), ("kW", 1e3)],
            Dimension.Torque => [("N.m", 1)],
            Dimension.Voltage => [("V", 1), ("kV", 1e3)],
            Dimension.Current => [("A", 1)],
            Dimension.MassFlow => [("kg/s", 1)],
            Dimension.VolumeFlow => [("m3/s", 1), ("m3/min", 1 / 60.0)],
            Dimension.Density => [("kg/m3", 1)],
            Dimension.SpecificHeat => [("J/(kg.K)", 1)],
            Dimension.SpecificEnergy => [("J/kg", 1)],
            Dimension.HeatTransfer => [("W/(m2.K)", 1)],
            Dimension.Viscosity => [("Pa.s", 1)],
            Dimension.ThermalExpansion => [("1/K", 1)],
            _ => [("N.s2/m8", 1)],
        };
        return Array.ConvertAll(units, unit => new Unit(unit.Symbol, dimension, unit.Factor, unit.Symbol == "degC" ? 273.15 : 0));
    }
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The most uncertainty that ISO 5801 allows: of instruments in Table 2 (17.6), of results in Table 3 (17.7).</summary>
internal static class FanLimits
{
    /// <summary>Table 2 sets its limit for pressures only above this.</summary>
    private const double LeastPressure = 150;

    private static readonly UncertaintyLimit Density = Table3(Phrase.Of("fan.ambient_density"), 0.4),
        Flow = Table3(Phrase.Of("fan.volume_flow"), 2),
        Pressure = Table3(Phrase.Of("fan.pressure"), 1.4);
    private static readonly UncertaintyLimit Dynamic = Table3(Phrase.Of("fan.dynamic_pressure"), 4),
        AirPower = Table3(Phrase.Of("fan.air_power"), 2.5),
        Efficiency = Table3(Phrase.Of("fan.efficiency"), 3.2);
    private static readonly UncertaintyLimit Rise = Table3(Phrase.Of("fan.temperature_rise"), 2.8),
        OutletTemperature = Table3(Phrase.Of("fan.outlet_temperature"), 0.4);
    private static readonly UncertaintyLimit OutletDensity = Table3(Phrase.Of("fan.outlet_density"), 0.7);

    public static void OnAmbientDensity(PointContext point) => point.Limit(point.Reported(FanResults.AmbientDensity), Density);

    public static void OnResults(PointContext point, Real? efficiency, bool isShutOff)
    {
        if (point.Reported(FanResults.FanPressure) is { Value: not 0 } pressure)
        {
            point.Limit(pressure, Pressure);
        }

        if (!isShutOff)
        {
            point.Limit(point.Reported(FanResults.VolumeFlow), Flow);
            point.Limit(point.Reported(FanResults.DynamicPressure), Dynamic);
            point.Limit(point.Reported(FanResults.AirPower), AirPower);
        }

        if (!isShutOff && efficiency is { } known)
        {
            point.Limit(known, Efficiency);
        }
    }

    /// <summary>The rise is limited where it is worked out from the power; a measured one is not used as a difference.</summary>
    public static void OnOutlet(PointContext point, Real? temperature, Real density, Real? computedRise)
    {
        if (temperature is { } measured)
        {
            point.Limit(measured, OutletTemperature);
        }

        point.Limit(density, OutletDensity);
        if (computedRise is { } rise)
        {
            point.Limit(rise, Rise);
        }
    }

    /// <summary>Judges the instruments that the rig states. The defaults are the table's own figures.</summary>
    public static void OnInstruments(PointContext point, FanRig rig)
    {
        foreach (var input in point.Used)
        {
            if (input.Instrument.IsDefault || Reference(point, rig, input) is not var (value, percent))
            {
                continue;
            }

            var stated = 100 * input.Instrument.Expanded(value) / Math.Abs(value);
            if (stated > percent * 1.005)
            {
                point.Warn(FindingCodes.UncertaintyLimit, "ISO 5801 17.6",
                    Phrase.Of("fan.beyond_table_2", input.Name, stated, percent));
            }
        }
    }

    /// <summary>The value at which an input is judged and its limit in per cent, or null if Table 2 has none.</summary>
    private static (double Value, double Percent)? Reference(PointContext point, FanRig rig, Input input)
    {
        if (input is not Channel channel)
        {
            return input.Name switch
            {
                "fan_outlet_area" => (rig.FanOutlet.Shape.Area, 0.5),
                "fan_inlet_area" => (rig.FanInlet.Shape.Area, 0.5),
                "inlet_area" when rig.Inlet.Shape is { } shape => (shape.Area, 0.5),
                "outlet_area" when rig.Outlet.Shape is { } shape => (shape.Area, 0.5),
                "throat" when rig.Meter is DifferentialMeter meter => (meter.SmallestThroat, 0.1),
                _ => null,
            };
        }

        var mean = point.AverageOf(channel).Mean;
        return channel.Dimension switch
        {
            Dimension.Pressure when !channel.IsGauge => (mean, 0.2),
            Dimension.Pressure when Math.Abs(mean) > LeastPressure => (mean, FanInstruments.PressurePercent),
            Dimension.Temperature when channel == rig.Air.Temperature => (mean, 0.2),
            Dimension.RotationalSpeed => (mean, 0.5),
            Dimension.Power or Dimension.Torque when channel != rig.AuxiliaryPower => (mean, FanInstruments.PowerPercent),
            _ => null,
        };
    }

    private static UncertaintyLimit Table3(Phrase what, double percent) => new(percent / 100, "ISO 5801 17.7",
        relative => Phrase.Of("fan.beyond_table_3", what, 100 * relative, percent));
}

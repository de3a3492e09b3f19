using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What ISO 5801, 8 asks of the thermometers and the hygrometer, beyond Table 2.</summary>
internal static class ThermometerChecks
{
    private const double MostVelocity = 25;

    private static readonly InstrumentLimit Thermometer = InstrumentLimit.OfAmount("ISO 5801 8.1", 0.5, "0.5 K");
    private static readonly InstrumentLimit Hygrometer = InstrumentLimit.OfAmount("ISO 5801 8.3", 0.02, "2 %RH");

    public static void Run(PointContext point, FanRig rig, double inletFlow, double outletFlow)
    {
        CheckVelocity(point, rig.Inlet.Temperature, inletFlow / rig.Inlet.Shape?.Area);
        CheckVelocity(point, rig.Outlet.Temperature, outletFlow / rig.Outlet.Shape?.Area);

        // Table 2 judges the room's thermometer.
        InstrumentLimit.CheckChannels(point, channel => channel.Dimension switch
        {
            Dimension.Temperature when channel != rig.Air.Temperature => Thermometer,
            Dimension.Humidity => Hygrometer,
            _ => null,
        });
    }

    /// <summary>In a moving gas a probe reads between the static and the stagnation temperature, which differ by v²/(2c_p) (8.2).</summary>
    private static void CheckVelocity(PointContext point, Channel thermometer, double? velocity)
    {
        if (velocity is > MostVelocity and var speed && point.Has(thermometer))
        {
            point.Add(Assumption.Note("ISO 5801 8.2",
                Phrase.Of("fan.thermometer_in_fast_air", thermometer.Name, speed, speed * speed / (2 * point.Air.HeatCapacity))));
        }
    }
}

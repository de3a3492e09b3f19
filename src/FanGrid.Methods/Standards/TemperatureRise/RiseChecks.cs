using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What the temperature-rise draft asks of a point's readings and of the instruments.</summary>
internal static class RiseChecks
{
    private const string Table2 = "T/CBWA draft 5.2.5";
    private const string Tappings = "T/CBWA draft 5.4.2.4";
    private const double LeastPressureRise = 3000;

    /// <summary>Tappings of a pressure near zero differ by many per cent; less than this is only the manometer.</summary>
    private const double ResolvedPressure = 3;

    private static readonly InstrumentLimit Thermometer = InstrumentLimit.OfAmount(Table2, 0.1, "0.1 K");
    private static readonly InstrumentLimit Hygrometer = InstrumentLimit.OfAmount(Table2, 0.02, "2 %RH");
    private static readonly InstrumentLimit Barometer = InstrumentLimit.OfAmount(Table2, 200, "200 Pa");
    private static readonly InstrumentLimit PressureOrSpeed = InstrumentLimit.OfFullScale(Table2, 0.25);
    private static readonly InstrumentLimit Corrected = InstrumentLimit.OfFullScale(Table2, 0.5);
    private static readonly InstrumentLimit MainGas = InstrumentLimit.OfFullScale(Table2, 1);
    private static readonly InstrumentLimit TraceGas = InstrumentLimit.OfFullScale(Table2, 5);

    private static readonly InstrumentLimit Uncorrected =
        InstrumentLimit.OfFullScale(Table2, 0.2) with { Text = Phrase.Of("rise.pressure_gauge_limit") };

    public static void Run(PointContext point, RisePlane inlet, RisePlane outlet, Channel speed)
    {
        var pressureRise = point.Read(outlet.Pressure).Value - point.Read(inlet.Pressure).Value;
        if (pressureRise <= LeastPressureRise)
        {
            point.Warn(pressureRise < 0 ? FindingCodes.Implausible : FindingCodes.MethodRange, "T/CBWA draft 1",
                Phrase.Of("rise.low_pressure_rise", pressureRise));
        }

        if (point.Read(outlet.Temperature).Value is > Species.HighestTemperature and var kelvin)
        {
            point.Warn(FindingCodes.MethodRange, "T/CBWA draft 6.1.6", Phrase.Of("rise.too_hot", kelvin));
        }

        if (point.Has(speed))
        {
            point.CheckSteady(speed, point.AverageOf(speed).Fluctuation, point.AverageOf(speed).Mean, 0.005, "T/CBWA draft 4.7.1");
        }

        CheckTappings(point, inlet.Pressure);
        CheckTappings(point, outlet.Pressure);
        CheckHalfScale(point);
        InstrumentLimit.CheckChannels(point, LimitOf);
    }

    /// <summary>Two wall tappings may differ by 5 %. Beyond that the draft asks for ever more, and at last for another plane.</summary>
    private static void CheckTappings(PointContext point, Channel channel)
    {
        ref readonly var average = ref point.AverageOf(channel);
        var mean = Math.Abs(average.Mean);
        var spread = average.HighestPosition - average.LowestPosition;
        var furthest = Math.Max(average.HighestPosition - average.Mean, average.Mean - average.LowestPosition);
        if (spread <= Math.Max(0.05 * mean, ResolvedPressure) || double.IsNaN(spread))
        {
            return;
        }

        var remedy = (furthest / mean) switch
        {
            > 0.15 => Phrase.Of("rise.plane_unfit"),
            > 0.10 => Phrase.Of("rise.traverse_plane"),
            _ => Phrase.Of("rise.use_pitot_tubes"),
        };
        point.Warn(FindingCodes.TapSpread, Tappings, Phrase.Of("rise.tappings_differ", channel.Name, spread, mean, remedy));
    }

    private static void CheckHalfScale(PointContext point)
    {
        foreach (var input in point.Used)
        {
            if (input is Channel
                {
                    Dimension: Dimension.Power or Dimension.Voltage or Dimension.Current,
                    Instrument.Range: { } range
                } channel
                && point.AverageOf(channel).Mean is var mean && mean < range / 2)
            {
                point.Warn(FindingCodes.UncertaintyLimit, "T/CBWA draft 5.5.6",
                    Phrase.Of("rise.low_in_range", channel.Name, 100 * mean / range));
            }
        }
    }

    private static InstrumentLimit? LimitOf(Channel channel) => channel.Dimension switch
    {
        Dimension.Temperature => Thermometer,
        Dimension.Humidity => Hygrometer,
        Dimension.Pressure when !channel.IsGauge => Barometer,
        Dimension.Pressure or Dimension.RotationalSpeed => PressureOrSpeed,
        Dimension.Power or Dimension.Torque or Dimension.Voltage or Dimension.Current =>
            channel.Instrument.Correction is null ? Uncorrected : Corrected,
        Dimension.VolumeFraction when channel.Name is "o2" or "co2" => MainGas,
        Dimension.VolumeFraction when channel.Name is "co" or "so2" or "no" => TraceGas,
        _ => null,
    };
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What GB/T 15487 asks of a point's readings and of the instruments.</summary>
internal sealed class CompressorChecks(CompressorInputs inputs, CompressorDevice device, Channel barometer)
{
    private const string Fluctuation = "GB/T 15487 6.2";
    private const double MostKelvin = 2;
    private const double LeastSeconds = 300;

    private static readonly InstrumentLimit Gauge = InstrumentLimit.OfFullScale("GB/T 15487 7.3.2.3", 0.4);
    private static readonly InstrumentLimit Manometer = new("GB/T 15487 7.3.2.3", 10, 0.2, Phrase.Of("compressor.differential_limit"));
    private static readonly InstrumentLimit Thermometer = InstrumentLimit.OfAmount("GB/T 15487 7.3.3.4", 1, "1 K");
    private static readonly InstrumentLimit Balance = new("GB/T 15487 B1.4", 0, 0.2, Phrase.Verbatim("0.2 %"));
    private static readonly InstrumentLimit HolderGauge = InstrumentLimit.OfAmount("GB/T 15487 C6", 10, "10 Pa");
    private static readonly InstrumentLimit Rule = InstrumentLimit.OfAmount("GB/T 15487 C8.2", 0.002, "2 mm");
    private static readonly InstrumentLimit Clock = InstrumentLimit.OfAmount("GB/T 15487 C8.2", 0.5, "0.5 s");

    public void Run(PointContext point, double suctionPressure, double atmosphere)
    {
        if (point.Readings.Count < device.MinReadings)
        {
            point.Warn(FindingCodes.TooFewReadings, device.ReadsSteadily ? "GB/T 15487 6.1" : device.Clause,
                Phrase.Of("compressor.too_few_readings", point.Readings.Count, device.MinReadings));
        }

        CheckDuration(point);
        foreach (var channel in point.Used.OfType<Channel>())
        {
            CheckFluctuation(point, channel, suctionPressure, atmosphere);
        }

        var celsius = point.AverageOf(inputs.SuctionTemperature).Mean - IdealGas.ZeroCelsius;
        if (celsius is < -80 or > 200)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15487 6.4",
                Phrase.Of("compressor.suction_implausible", celsius));
        }

        if (!device.IsOutsideStandard)
        {
            InstrumentLimit.CheckChannels(point, LimitOf);
        }
    }

    private void CheckDuration(PointContext point)
    {
        if (device.DurationClause is { } clause && point.ReadIfPresent(inputs.Duration) is not null
            && point.AverageOf(inputs.Duration).Lowest is < LeastSeconds and var shortest)
        {
            point.Warn(FindingCodes.MethodRange, clause,
                Phrase.Of("compressor.short_run", shortest));
        }
    }

    /// <summary>How far a reading may stray from the mean (Table 2).</summary>
    private void CheckFluctuation(PointContext point, Channel channel, double suctionPressure, double atmosphere)
    {
        ref readonly var average = ref point.AverageOf(channel);
        (double Of, double Limit)? relative = channel switch
        {
            _ when channel == inputs.SuctionPressure || channel == barometer => (suctionPressure, 0.005),
            _ when channel == inputs.DischargePressure => (atmosphere + average.Mean, 0.05),
            _ when channel == inputs.Speed => (average.Mean, 0.01),
            _ when channel == inputs.Differential => (average.Mean, 0.03),
            _ when channel == inputs.CoolingWaterFlow => (average.Mean, 0.10),
            _ => null,
        };
        if (relative is var (of, limit))
        {
            point.CheckSteady(channel, average.Fluctuation, of, limit, Fluctuation);
        }

        var isTemperature = channel == inputs.SuctionTemperature || channel == inputs.Temperature
            || channel == inputs.CoolingWaterTemperature;
        if (isTemperature && average.Fluctuation > MostKelvin + 1e-9)
        {
            point.Warn(FindingCodes.Unsteady, Fluctuation,
                Phrase.Of("compressor.temperature_strays", channel.Name, average.Fluctuation));
        }
    }

    private InstrumentLimit? LimitOf(Channel channel) => device switch
    {
        NozzleDevice when channel == inputs.Differential => Manometer,
        NozzleDevice when channel == inputs.Pressure => Gauge,
        NozzleDevice when channel == inputs.Temperature => Thermometer,
        Weighing when channel == inputs.GrossMass || channel == inputs.TareMass => Balance,
        GasHolder when channel == inputs.Pressure => HolderGauge,
        GasHolder when channel == inputs.Drop => Rule,
        GasHolder when channel == inputs.Duration => Clock,
        _ => null,
    };
}

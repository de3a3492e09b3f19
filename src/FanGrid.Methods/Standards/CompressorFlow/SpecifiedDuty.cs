using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The duty at which a compressor is to be tested, and how far a point may lie from it (GB/T 15487, 6.2, Table 2).</summary>
internal sealed class SpecifiedDuty(Section specified, double? dischargePressure, CompressorInputs inputs)
{
    private const string Clause = "GB/T 15487 6.2";
    private const double MostCoolingDifference = 10;

    private readonly double? _speed = specified["speed"].Number();

    private readonly double? _suctionPressure = specified["suction_pressure"].Number();

    private readonly double? _suctionTemperature = specified["suction_temperature"].Number();
    private readonly double? _waterFlow = specified["cooling_water_flow"].Number();
    private readonly double? _waterTemperature = specified["cooling_water_temperature"].Number();

    /// <param name="point">The point in hand.</param>
    /// <param name="barometer">The atmosphere's pressure, which gauge pressures are above.</param>
    /// <param name="suctionPressure">The absolute pressure at the suction.</param>
    public void Check(PointContext point, double barometer, double suctionPressure)
    {
        Compare(point, Phrase.Of("compressor.suction_pressure"), suctionPressure, _suctionPressure, 0.10);
        Compare(point, Phrase.Of("compressor.speed"), Measured(point, inputs.Speed, _speed), _speed, 0.04);
        Compare(point, Phrase.Of("compressor.cooling_water_flow"), Measured(point, inputs.CoolingWaterFlow, _waterFlow), _waterFlow, 0.10);

        // The key also sizes the buffer, so a test that does not read the discharge pressure is not asked for it.
        var discharge = point.ReadIfPresent(inputs.DischargePressure)?.Value;
        Compare(point, Phrase.Of("compressor.overall_pressure_ratio"), (barometer + discharge) / suctionPressure,
            (barometer + dischargePressure) / (_suctionPressure ?? suctionPressure), 0.05);

        var water = Measured(point, inputs.CoolingWaterTemperature, _waterTemperature);
        var gas = point.Read(inputs.SuctionTemperature).Value;
        if (water - gas - (_waterTemperature - (_suctionTemperature ?? gas)) is { } off && Math.Abs(off) > MostCoolingDifference)
        {
            point.Warn(FindingCodes.OffDuty, Clause,
                Phrase.Of("compressor.cooling_water_off_duty", Math.Abs(off)));
        }
    }

    private static double? Measured(PointContext point, Channel channel, double? specified)
    {
        if (specified is not null && !point.Has(channel))
        {
            point.Tell(Finding.Warning(FindingCodes.OffDuty, Clause, Phrase.Of("compressor.specified_not_read", channel.Name)));
        }

        return point.ReadIfPresent(channel)?.Value;
    }

    private static void Compare(PointContext point, Phrase what, double? measured, double? specified, double limit)
    {
        if (measured / specified - 1 is { } deviation && Math.Abs(deviation) > limit * (1 + 1e-9))
        {
            point.Warn(FindingCodes.OffDuty, Clause,
                Phrase.Of("compressor.off_duty", what, 100 * deviation, 100 * limit));
        }
    }
}

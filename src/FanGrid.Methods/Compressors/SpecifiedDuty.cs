using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The duty at which a compressor is to be tested, and how far a point may lie from it (GB/T 15487, 6.2, Table 2).</summary>
internal sealed class SpecifiedDuty(Section specified, double? dischargePressure, CompressorInputs inputs)
{
    private const string Clause = "GB/T 15487 6.2";
    private const double MostCoolingDifference = 10;

    private readonly double? _speed = specified["speed"].Quantity(Dimension.RotationalSpeed, Bounds.Positive);

    private readonly double? _suctionPressure = specified["suction_pressure"]
        .Quantity(Dimension.Pressure, new Bounds(1000, double.MaxValue, "an absolute pressure of 1 kPa or more"));

    private readonly double? _suctionTemperature = specified["suction_temperature"].Quantity(Dimension.Temperature, Bounds.Temperature);
    private readonly double? _waterFlow = specified["cooling_water_flow"].Quantity(Dimension.VolumeFlow, Bounds.Positive);
    private readonly double? _waterTemperature = specified["cooling_water_temperature"].Quantity(Dimension.Temperature, Bounds.Temperature);

    /// <param name="point">The point in hand.</param>
    /// <param name="barometer">The atmosphere's pressure, which gauge pressures are above.</param>
    /// <param name="suctionPressure">The absolute pressure at the suction.</param>
    public void Check(PointContext point, double barometer, double suctionPressure)
    {
        Compare(point, "suction pressure", suctionPressure, _suctionPressure, 0.10);
        Compare(point, "speed", Measured(point, inputs.Speed, _speed), _speed, 0.04);
        Compare(point, "cooling water flow", Measured(point, inputs.CoolingWaterFlow, _waterFlow), _waterFlow, 0.10);

        // The key also sizes the buffer, so a test that does not read the discharge pressure is not asked for it.
        var discharge = point.ReadIfPresent(inputs.DischargePressure)?.Value;
        Compare(point, "pressure ratio", (barometer + discharge) / suctionPressure,
            (barometer + dischargePressure) / (_suctionPressure ?? suctionPressure), 0.05);

        var water = Measured(point, inputs.CoolingWaterTemperature, _waterTemperature);
        var gas = point.Read(inputs.SuctionTemperature).Value;
        if (water - gas - (_waterTemperature - (_suctionTemperature ?? gas)) is { } off && Math.Abs(off) > MostCoolingDifference)
        {
            point.Warn(FindingCodes.OffDuty, Clause,
                $"The cooling water's difference from the suction temperature is {Math.Abs(off):G3} K from the specified one, "
                + "and Table 2 allows 10 K.");
        }
    }

    private static double? Measured(PointContext point, Channel channel, double? specified)
    {
        if (specified is not null && !point.Has(channel))
        {
            point.Tell(Finding.Warning(FindingCodes.OffDuty, Clause, $"'{channel.Name}' is specified but was not read, so it is not checked."));
        }

        return point.ReadIfPresent(channel)?.Value;
    }

    private static void Compare(PointContext point, string what, double? measured, double? specified, double limit)
    {
        if (measured / specified - 1 is { } deviation && Math.Abs(deviation) > limit * (1 + 1e-9))
        {
            point.Warn(FindingCodes.OffDuty, Clause,
                $"The {what} differs from the specified one by {100 * deviation:+0.0;-0.0} %, and Table 2 allows {100 * limit:F0} %.");
        }
    }
}

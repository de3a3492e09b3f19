using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The checks of instruments that hold whatever the method.</summary>
internal static class InstrumentChecks
{
    public static void Run(Campaign campaign, PointContext point)
    {
        var date = point.Readings.Header.Date ?? campaign.Date;
        foreach (var input in point.Used)
        {
            if (input.Instrument is { CalibratedUntil: { } until } && date > until)
            {
                point.Add(Expired(input, date.Value));
            }

            if (input is Channel channel && IsBeyondRange(point, channel))
            {
                point.Warn(FindingCodes.UncertaintyLimit, null,
                    $"'{channel.Name}' reads {point.Readings.AsTyped(channel, point.AverageOf(channel).Mean)}, beyond its instrument's range "
                    + $"of {point.Readings.AsTyped(channel, channel.Instrument.Range!.Value)}. Check the unit, and which instrument was used.");
            }
        }

        if (campaign.TypeA == TypeAMethod.Range && point.Readings.Count > TypeAEvaluation.MaxRangeReadings)
        {
            point.Warn(FindingCodes.MethodRange, "T/CBWA draft 7.2.4.4",
                $"The range method holds for 2 to 9 readings and this point has {point.Readings.Count}, "
                + "so their standard deviation was used.");
        }
    }

    public static Finding Expired(Input input, DateOnly date) => Finding.Warning(FindingCodes.CalibrationExpired, null,
        $"The calibration of '{input.Name}'{(input.Instrument.Id is { } id ? $" ({id})" : "")} ended on "
        + $"{input.Instrument.CalibratedUntil:yyyy-MM-dd}, "
        + $"before the test on {date:yyyy-MM-dd}. Recalibrate it, and correct the rig if it has drifted.");

    /// <summary>The range of a barometer or a thermometer is a span that need not start at zero, so those are not judged.</summary>
    public static bool IsBeyondRange(PointContext point, Input input) =>
        input is Channel { Instrument.Range: { } range } channel
        && (channel.IsGauge || channel.Dimension is Dimension.Power or Dimension.Torque or Dimension.RotationalSpeed)
        && Math.Max(point.AverageOf(channel).Highest, -point.AverageOf(channel).Lowest) > range;
}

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
                    Phrase.Of("campaign_checks.beyond_range", channel.Name, point.Readings.AsTyped(channel, point.AverageOf(channel).Mean),
                        point.Readings.AsTyped(channel, channel.Instrument.Range!.Value)));
            }
        }

        if (campaign.TypeA == TypeAMethod.Range && point.Readings.Count > TypeAEvaluation.MaxRangeReadings)
        {
            point.Warn(FindingCodes.MethodRange, "T/CBWA draft 7.2.4.4",
                Phrase.Of("campaign_checks.range_method", point.Readings.Count));
        }
    }

    public static Finding Expired(Input input, DateOnly date) => Finding.Warning(FindingCodes.CalibrationExpired, null,
        Phrase.Of("campaign_checks.calibration_ended", input.Name, input.Instrument.Id is { } id ? $" ({id})" : "",
            input.Instrument.CalibratedUntil, date));

    /// <summary>The range of a barometer or a thermometer is a span that need not start at zero, so those are not judged.</summary>
    public static bool IsBeyondRange(PointContext point, Input input) =>
        input is Channel { Instrument.Range: { } range } channel
        && (channel.IsGauge || channel.Dimension is Dimension.Power or Dimension.Torque or Dimension.RotationalSpeed)
        && Math.Max(point.AverageOf(channel).Highest, -point.AverageOf(channel).Lowest) > range;
}

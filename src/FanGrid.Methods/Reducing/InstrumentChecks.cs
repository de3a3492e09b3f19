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
                point.Findings.Add(Expired(input, date.Value));
            }

            if (input is Channel { IsGauge: true } channel && input.Instrument is { Range: not null } or { Id: not null })
            {
                CheckManometer(point, channel);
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

    private static void CheckManometer(PointContext point, Channel channel)
    {
        ref readonly var average = ref point.AverageOf(channel);
        if (Math.Max(average.Highest, -average.Lowest) > channel.Instrument.Range)
        {
            point.Warn(FindingCodes.UncertaintyLimit, null,
                $"'{channel.Name}' reads {point.Readings.AsTyped(channel, average.Mean)}, beyond its instrument's range "
                + $"of {point.Readings.AsTyped(channel, channel.Instrument.Range.Value)}. Check the unit, and which instrument was used.");
        }

        if (average.Mean >= 0 || channel.Instrument.Id is not { } id
            || !Array.Exists(channel.Instrument.Terms, term => term.Kind == TermKind.OfReading))
        {
            return;
        }

        if (point.Used.Find(other => other is Channel shared && other.Instrument.Id == id
            && point.AverageOf(shared).Mean > 0) is { } positive)
        {
            point.Warn(FindingCodes.MethodRange, "JCGM 100 5.2",
                $"Instrument {id} reads '{channel.Name}' below zero and '{positive.Name}' above. "
                + "Its per cent term is taken as one error of one sign, "
                + "so it partly cancels. If it is an error of gain, which would add up, give the two channels different ids.");
        }
    }
}

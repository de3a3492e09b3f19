using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Checks of readings that several standards ask for, each under its own clause.</summary>
internal static class ReadingChecks
{
    /// <summary>Tappings of a pressure near zero differ by many per cent; less than this is only the manometer.</summary>
    private const double ResolvedPressure = 3;

    private const double LeastZeroUncertainty = 0.5;

    /// <summary>The absolute pressure from a gauge channel.</summary>
    public static Real Absolute(this PointContext point, Channel gauge, Real barometer)
    {
        point.Atmosphere ??= barometer;
        var pressure = barometer + point.Read(gauge);
        if (pressure.Value <= 0)
        {
            point.Reject(gauge, Phrase.Of("readings.below_vacuum", point.Readings.AsTyped(gauge, point.Read(gauge).Value)));
        }

        return pressure;
    }

    /// <summary>Tells that a figure of the user's has no uncertainty, since the standard gives it none and the rig states none.</summary>
    public static void TellIfExact(this PointContext point, Input input)
    {
        if (input.Instrument.Terms.Length == 0)
        {
            point.Tell(input.TakenAsExact);
        }
    }

    /// <summary>No tapping may differ from the mean by more than 5 %, or 2 % above 1 kPa.</summary>
    public static void CheckTappings(this PointContext point, Channel channel, string clause)
    {
        ref readonly var average = ref point.AverageOf(channel);
        var spread = Math.Max(average.HighestPosition - average.Mean, average.Mean - average.LowestPosition);
        point.CheckSpread(channel, spread, Math.Abs(average.Mean) <= 1000 ? 0.05 : 0.02, clause);
    }

    public static void CheckSpread(this PointContext point, Channel channel, double spread, double limit, string clause)
    {
        var mean = Math.Abs(point.AverageOf(channel).Mean);
        if (spread > limit * mean && spread > ResolvedPressure && !channel.IsTraverse)
        {
            point.Warn(FindingCodes.TapSpread, clause,
                Phrase.Of("readings.tappings_differ", channel.Name, spread, mean, 100 * limit));
        }
    }

    /// <summary>Warns if a movement of the readings is more than a fraction of their mean.</summary>
    public static void CheckSteady(this PointContext point, Channel channel, double movement, double of, double limit, string clause)
    {
        if (movement > limit * Math.Abs(of) * (1 + 1e-12))
        {
            point.Warn(FindingCodes.Unsteady, clause,
                Phrase.Of("readings.unsteady", channel.Name, 100 * movement / Math.Abs(of), 100 * limit));
        }
    }

    /// <summary>Rejects a reading that is further below zero than its instrument's uncertainty explains.</summary>
    public static void RejectReversed(this PointContext point, Channel differential) =>
        point.Reject(point.AverageOf(differential) is { Lowest: < 0 } or { Positions: > 1 }
            ? point.Readings.FindOutside(differential, Bounds.NotNegative with { Low = -ZeroUncertainty(differential) })
            : null);

    /// <summary>U of a manometer that reads no pressure. A per cent term alone would make it 0, and no manometer is that good.</summary>
    public static double ZeroUncertainty(Channel gauge) => Math.Max(LeastZeroUncertainty, gauge.Instrument.Expanded(0));

    /// <summary>A differential pressure that must show a flow.</summary>
    public static Real ReadFlowing(this PointContext point, Channel differential)
    {
        var dp = point.Read(differential);
        point.RejectReversed(differential);
        if (dp.Value <= differential.Instrument.Expanded(dp.Value))
        {
            point.Reject(
                differential, Phrase.Of("readings.no_flow_measured"));
        }

        return dp;
    }
}

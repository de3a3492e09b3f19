using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The largest error that a standard allows an instrument. Only what the rig states is judged.</summary>
/// <param name="Clause">The clause that sets it.</param>
/// <param name="Amount">In SI; an error within this is allowed whatever the range.</param>
/// <param name="Percent">Of full scale.</param>
/// <param name="Text">The limit as the standard gives it.</param>
internal sealed record InstrumentLimit(string Clause, double Amount, double Percent, Phrase Text)
{
    private const double Rounding = 1.005;

    public static InstrumentLimit OfAmount(string clause, double amount, string text) => new(clause, amount, 0, Phrase.Verbatim(text));

    public static InstrumentLimit OfFullScale(string clause, double percent) =>
        new(clause, 0, percent, Phrase.Of("instrument.of_full_scale", percent));

    /// <summary>Judges each channel of a point by the limit that a method gives for it, if any.</summary>
    public static void CheckChannels(PointContext point, Func<Channel, InstrumentLimit?> limitOf)
    {
        foreach (var input in point.Used)
        {
            if (input is Channel { Instrument.IsDefault: false } channel && limitOf(channel) is { } limit)
            {
                limit.Check(point, channel, point.AverageOf(channel).Mean, channel.Instrument.Range ?? LargestReading(point, channel));
            }
        }
    }

    public void Check(PointContext point, Input input, double value, double fullScale)
    {
        if (!input.Instrument.IsDefault && Error(input.Instrument, value) > Rounding * Math.Max(Amount, Percent / 100 * fullScale))
        {
            point.Warn(FindingCodes.UncertaintyLimit, Clause,
                Phrase.Of("instrument.too_coarse", input.Name, input.Instrument.Uncertainty, Text));
        }
    }

    /// <summary>A limit of error counts as it is stated; a normal uncertainty counts at k = 2.</summary>
    private static double Error(Instrument instrument, double value) =>
        instrument.Expanded(value) * (instrument.Distribution == Distribution.Normal ? 1 : instrument.Divisor / 2);

    /// <summary>
    /// Without a range, a pressure gauge is taken to span the point's largest gauge pressure, and any other its own reading.
    /// </summary>
    private static double LargestReading(PointContext point, Channel channel)
    {
        var isAmount = Array.TrueForAll(channel.Instrument.Terms, term => term.Kind == TermKind.Amount);
        return point.Used.OfType<Channel>()
            .Where(other => other == channel || (isAmount && channel.IsGauge && other.IsGauge))
            .Max(other => Math.Abs(point.AverageOf(other).Mean));
    }
}

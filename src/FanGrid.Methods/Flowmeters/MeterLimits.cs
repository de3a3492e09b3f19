using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Flags a point whose meter works outside its standard's limits. The result is still computed.</summary>
/// <param name="point">The point in hand.</param>
/// <param name="meter">The meter's name in messages.</param>
/// <param name="clause">The clause that sets the limits.</param>
internal readonly struct MeterLimits(PointContext point, string meter, string clause)
{
    /// <summary>A value that is on its limit but for rounding is within it.</summary>
    private const double Slack = 1e-9;

    public void AtLeast(Phrase what, double value, double low) => Within(what, value, low, double.PositiveInfinity);

    public void AtMost(Phrase what, double value, double high) => Within(what, value, 0, high);

    public void Within(Phrase what, double value, double low, double high)
    {
        if (value < low * (1 - Slack) || value > high * (1 + Slack))
        {
            point.Warn(FindingCodes.MeterRange, clause,
                Phrase.Of("meter.outside_limits", meter, what, Text(value),
                    value < low ? Phrase.Of("meter.below_limit", Text(low)) : Phrase.Of("meter.above_limit", Text(high))));
        }
    }

    private static string Text(double value) => value >= 1000 ? $"{value:F0}" : $"{value:G4}";
}

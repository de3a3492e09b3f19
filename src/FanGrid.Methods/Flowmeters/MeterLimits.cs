namespace FanGrid.Methods;

/// <summary>Flags a point whose meter works outside its standard's limits. The result is still computed.</summary>
/// <param name="point">The point in hand.</param>
/// <param name="meter">The meter's name in messages.</param>
/// <param name="clause">The clause that sets the limits.</param>
internal readonly struct MeterLimits(PointContext point, string meter, string clause)
{
    /// <summary>A value that is on its limit but for rounding is within it.</summary>
    private const double Slack = 1e-9;

    public void AtLeast(string what, double value, double low) => Within(what, value, low, double.PositiveInfinity);

    public void AtMost(string what, double value, double high) => Within(what, value, 0, high);

    public void Within(string what, double value, double low, double high)
    {
        if (value < low * (1 - Slack) || value > high * (1 + Slack))
        {
            point.Warn(FindingCodes.MeterRange, clause,
                $"{meter}: {what} is {Text(value)}, "
                + $"{(value < low ? $"below the limit of {Text(low)}" : $"above the limit of {Text(high)}")}. "
                + "The flow is computed, but its uncertainty is not known there.");
        }
    }

    private static string Text(double value) => value >= 1000 ? $"{value:F0}" : $"{value:G4}";
}

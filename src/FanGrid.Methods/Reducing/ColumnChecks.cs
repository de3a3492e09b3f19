using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Checks a channel's cells against what the user said of its column: its scale, its correction and its combination.</summary>
internal static class ColumnChecks
{
    /// <summary>A reading may lie beyond the ends of a table by this part of its span, as noise around an end does.</summary>
    private const double Margin = 0.05;

    /// <summary>Below this current in mA, a 4 to 20 mA transmitter reports a failure.</summary>
    private const double BrokenLoop = 3.6;

    public static bool IsBeyond((double X, double Y)[] table, double x) =>
        table.Length > 1 && Math.Max(table[0].X - x, x - table[^1].X) > Margin * (table[^1].X - table[0].X);

    public static void Run(PointContext point, Channel channel, in ChannelAverage average)
    {
        var columns = point.Readings.Columns(channel);
        var isSum = point.Readings.KindOf(channel) == CombineAs.Sum;
        foreach (var column in columns)
        {
            if (point.Readings.Layout.Columns[column].Details.Signal is { HasRange: true } signal)
            {
                CheckSignal(point, column, signal);
            }
        }

        if (channel.Instrument.Correction is { Length: > 1 } correction)
        {
            CheckCorrection(point, channel, correction, isSum);
        }

        if (isSum && !(channel.Bounds.Contains(average.Lowest) && channel.Bounds.Contains(average.Highest)))
        {
            point.Reject(channel, $"the columns of '{channel.Name}' add up to {point.Readings.AsTyped(channel, average.Lowest)}, "
                + $"and their sum must be {channel.Bounds.Text}. Check their signs.");
        }

        if (channel.Combination?.Weights is { } weights && weights.Length != average.Positions)
        {
            point.Reject(channel, $"'combine' has {weights.Length} weights for '{channel.Name}', and the readings have "
                + $"{average.Positions} positions. Give one weight for each position.");
        }

        if (columns.Length > 1 && channel.Combination is null && point.Readings.KindOf(channel) == CombineAs.Mean
            && channel.Dimension is Dimension.Power or Dimension.VolumeFlow or Dimension.MassFlow)
        {
            point.Tell(Finding.Warning(FindingCodes.Assumed, null,
                $"The {columns.Length} columns of '{channel.Name}' were averaged. If they are parts of one value, as two wattmeters are, "
                + $"set combine: {{{channel.Name}: sum}}. If the average is right, set combine: {{{channel.Name}: mean}}."));
        }
    }

    private static void CheckSignal(PointContext point, int column, Signal signal)
    {
        var isLoop = signal.Table[0].X == 4 && TypedText.Key(signal.Unit).StartsWith("ma", StringComparison.Ordinal);
        for (var row = 0; row < point.Readings.Rows; row++)
        {
            var number = signal.FromSi(point.Readings.Cell(row, column));
            var isBroken = isLoop && number < BrokenLoop - 1e-9;
            if (isBroken || IsBeyond(signal.Table, number))
            {
                var reading = $"{point.Readings.LocateCell(row, column)}: {$"{Math.Round(number, 9):G6} {signal.Unit}".TrimEnd()}";
                point.Warn(FindingCodes.MeterRange, null, isBroken
                    ? $"{reading} is under {BrokenLoop} mA, so the loop is broken and the scale does not hold. Check the transmitter."
                    : $"{reading} is outside its scale of {signal.Table[0].X:G6} to {signal.Table[^1].X:G6}. "
                        + "Check the transmitter's range, and 'scale' under 'columns'.");
                return;
            }
        }
    }

    private static void CheckCorrection(PointContext point, Channel channel, (double X, double Y)[] correction, bool isSum)
    {
        var readings = point.Readings;
        var columns = readings.Columns(channel);
        for (var row = 0; row < readings.Rows; row++)
        {
            double sum = 0;
            foreach (var column in columns)
            {
                sum += readings.Cell(row, column);
                var indicated = isSum ? sum : readings.Cell(row, column);
                if ((!isSum || column == columns[^1]) && IsBeyond(correction, indicated))
                {
                    point.Warn(FindingCodes.MeterRange, null,
                        $"{readings.LocateCell(row, column)}: {readings.AsTyped(channel, indicated)} is beyond its correction table of "
                        + $"{readings.AsTyped(channel, correction[0].X)} to {readings.AsTyped(channel, correction[^1].X)}, "
                        + "so the correction at the table's end was used. Extend 'correction', or give a signal a 'scale' under 'columns'.");
                    return;
                }
            }
        }
    }
}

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
            point.Reject(channel,
                Phrase.Of("readings.impossible_sum", channel.Name, point.Readings.AsTyped(channel, average.Lowest), channel.Bounds.Text));
        }

        if (channel.Combination?.Weights is { } weights && weights.Length != average.Positions)
        {
            point.Reject(channel, Phrase.Of("readings.weights_do_not_fit", weights.Length, channel.Name, average.Positions));
        }

        if (columns.Length > 1 && channel.Combination is null && point.Readings.KindOf(channel) == CombineAs.Mean
            && channel.Dimension is Dimension.Power or Dimension.VolumeFlow or Dimension.MassFlow)
        {
            point.Tell(Finding.Warning(FindingCodes.Assumed, null,
                Phrase.Of("readings.columns_averaged", columns.Length, channel.Name)));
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
                    ? Phrase.Of("readings.loop_broken", reading, BrokenLoop)
                    : Phrase.Of("readings.outside_scale", reading, signal.Table[0].X, signal.Table[^1].X));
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
                        Phrase.Of("readings.beyond_correction_table", readings.LocateCell(row, column), readings.AsTyped(channel,
                            indicated), readings.AsTyped(channel, correction[0].X), readings.AsTyped(channel, correction[^1].X)));
                    return;
                }
            }
        }
    }
}

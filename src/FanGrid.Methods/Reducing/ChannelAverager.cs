using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// Sorts the cells of a channel into positions and repeats, wherever they stand in the file, and averages them. So a test has
/// the same results whether its positions and its repeats go across or down.
/// </summary>
internal sealed class ChannelAverager(PointReadings readings, Channel position, TypeAMethod method)
{
    private static readonly int[] OneColumn = [0];

    private double[] _series = [];
    private int _repeats;

    /// <summary>The repeats of the last channel, each averaged over its positions. It is empty if they are not equally many.</summary>
    public ReadOnlySpan<double> Series => _series.AsSpan(0, _repeats);

    public ChannelAverage Average(Channel channel)
    {
        var columns = readings.Columns(channel);
        var kind = readings.KindOf(channel);
        if (VariesOverASection(channel) && readings.Columns(position) is [var places])
        {
            return ByPosition(channel, kind, places);
        }

        return kind == CombineAs.Mean
            ? Of(channel, readings.Values, columns, readings.Rows)
            : OfOnePosition(channel, Repeats(channel, kind, Enumerable.Range(0, readings.Rows)));
    }

    /// <summary>The mean of Σ|part| over the rows. A per cent term is taken of that, since a sum may be a small difference.</summary>
    public double SizeOfParts(Channel channel)
    {
        var columns = readings.Columns(channel);
        return Enumerable.Range(0, readings.Rows).Average(row => columns.Sum(column => Math.Abs(readings.Cell(row, column))));
    }

    /// <summary>A speed or a power is the same at every place of a traverse, so each of its rows is a repeat.</summary>
    private static bool VariesOverASection(Channel channel) =>
        channel.IsGauge || channel.Dimension is Dimension.Temperature or Dimension.Velocity or Dimension.VolumeFraction;

    private ChannelAverage Of(Channel channel, ReadOnlySpan<double> values, int[] columns, int repeats)
    {
        _series = _series.Length < repeats ? new double[repeats] : _series;
        _repeats = repeats;
        return ChannelAverage.Of(channel, values, columns, method, _series.AsSpan(0, repeats));
    }

    private ChannelAverage OfOnePosition(Channel channel, double[] repeats) => Of(channel, repeats, OneColumn, repeats.Length);

    private double[] Repeats(Channel channel, CombineAs kind, IEnumerable<int> rows)
    {
        var columns = readings.Columns(channel);
        return kind == CombineAs.Sum
            ? [.. rows.Select(row => columns.Sum(column => readings.Cell(row, column)))]
            : [.. rows.SelectMany(row => columns.Select(column => readings.Cell(row, column)))];
    }

    private ChannelAverage ByPosition(Channel channel, CombineAs kind, int places)
    {
        var rowsOfPlaces = Enumerable.Range(0, readings.Rows).GroupBy(row => readings.Cell(row, places)).OrderBy(rows => rows.Key);
        double[][] positions = kind == CombineAs.Mean
            ? [.. from rows in rowsOfPlaces
                  from column in readings.Columns(channel)
                  select rows.Select(row => readings.Cell(row, column)).ToArray()]
            : [.. rowsOfPlaces.Select(rows => Repeats(channel, kind, rows))];
        int[] columns = [.. Enumerable.Range(0, positions.Length)];
        var repeats = positions[0].Length;
        if (Array.TrueForAll(positions, values => values.Length == repeats))
        {
            return Of(channel, [.. Enumerable.Range(0, repeats).SelectMany(r => positions.Select(values => values[r]))], columns, repeats);
        }

        // Some positions were read more often. Each counts once, and u is the mean u of those that have one (the draft's (37)).
        var repeated = positions.Where(values => values.Length > 1).Select(values => OfOnePosition(channel, values).TypeA).ToList();
        var average = Of(channel, Array.ConvertAll(positions, values => values.Average()), columns, 1);
        _repeats = 0;
        return average with { TypeA = repeated.Average(), DegreesOfFreedom = positions.Sum(values => values.Length - 1) };
    }
}

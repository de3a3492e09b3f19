namespace FanGrid.Files;

/// <summary>Keeps the lowest and the highest value in each slice of a log, in a fixed amount of memory.</summary>
internal sealed class LogOutline
{
    private const int Slices = 360;
    private const int MostLines = 4;
    private const int MostStretches = 200;

    private readonly int[] _columns;
    private readonly float[][] _lowest;
    private readonly float[][] _highest;
    private long _sliceTicks = TimeSpan.TicksPerMillisecond;

    /// <summary>It follows the channels that show a change of the operating point, one column of each.</summary>
    public LogOutline(ColumnMap map)
    {
        _columns =
        [
            .. map.Numbers.Index().Where(number => number.Item is { Index: not null, Channel.IsSetting: false })
                .OrderBy(number => Rank(number.Item.Channel))
                .DistinctBy(number => number.Item.Channel).DistinctBy(number => number.Item.Index).Take(MostLines)
                .Select(number => number.Index),
        ];
        _lowest = Array.ConvertAll(_columns, _ => Enumerable.Repeat(float.PositiveInfinity, Slices).ToArray());
        _highest = Array.ConvertAll(_columns, _ => Enumerable.Repeat(float.NegativeInfinity, Slices).ToArray());
    }

    /// <summary>Takes one reading, at so many ticks from the start of the log.</summary>
    public void Add(long ticks, List<double> values)
    {
        while (ticks / _sliceTicks >= Slices)
        {
            Halve();
        }

        var slice = (int)(ticks / _sliceTicks);
        for (var line = 0; line < _columns.Length; line++)
        {
            var value = (float)values[_columns[line]];
            _lowest[line][slice] = value < _lowest[line][slice] ? value : _lowest[line][slice];
            _highest[line][slice] = value > _highest[line][slice] ? value : _highest[line][slice];
        }
    }

    public LogTrace ToTrace(string file, long start, IEnumerable<Stretch> stretches)
    {
        var filled = Enumerable.Range(0, Slices).Where(slice => Array.Exists(_lowest, line => float.IsFinite(line[slice]))).ToList();
        return new LogTrace(
            file,
            [.. filled.Select(slice => (float)Seconds(slice * _sliceTicks + _sliceTicks / 2))],
            [.. _columns.Select((column, line) => new LogLine(column, Pick(_lowest[line]), Pick(_highest[line])))],
            [.. stretches.Take(MostStretches)
                .Select(stretch => new LogStretch(stretch.Label, Seconds(stretch.From - start), Seconds(stretch.To - start)))]);

        float[] Pick(float[] slices) => [.. filled.Select(slice => slices[slice])];
    }

    private static double Seconds(long ticks) => (double)ticks / TimeSpan.TicksPerSecond;

    private static int Rank(Channel channel) => channel switch
    {
        { IsDifferential: true } or { Dimension: Dimension.VolumeFlow or Dimension.MassFlow or Dimension.Velocity } => 0,
        { IsGauge: true, Name: not "meter_pressure" } => 1,
        { Dimension: Dimension.RotationalSpeed } => 2,
        { Dimension: Dimension.Power or Dimension.Torque or Dimension.Current } => 3,
        _ => 4,
    };

    /// <summary>Joins the slices in pairs, so that the log may become twice as long.</summary>
    private void Halve()
    {
        _sliceTicks *= 2;
        for (var line = 0; line < _columns.Length; line++)
        {
            for (var slice = 0; slice < Slices; slice++)
            {
                var hasPair = 2 * slice < Slices;
                _lowest[line][slice] = hasPair ? Math.Min(_lowest[line][2 * slice], _lowest[line][2 * slice + 1]) : float.PositiveInfinity;
                _highest[line][slice] = hasPair
                    ? Math.Max(_highest[line][2 * slice], _highest[line][2 * slice + 1])
                    : float.NegativeInfinity;
            }
        }
    }
}

namespace FanGrid.Files;

/// <summary>Recognises a row of averages that nothing labels as such, at the end of the table or of a point.</summary>
internal static class AverageRow
{
    /// <summary>Two columns that vary widely and still match the mean to their last digit are no coincidence.</summary>
    private const int TellingColumns = 2;

    /// <summary>A real reading matches the mean this closely in about one file of a million.</summary>
    private const double Coincidence = 1e-6;

    /// <summary>Such rows are a habit, which shows in the first points. Looking further would slow a large file.</summary>
    private const int MostReadings = 2000;

    public static bool IsLast(TableBody body, long lastRow, Dictionary<int, char> marks)
    {
        var columns = Tallies(body, marks);
        using var rows = new ReadingRows(body);
        while (rows.MoveNext() && rows.Row.Number < lastRow)
        {
            Array.ForEach(columns, column => column.Add(column.ValueIn(rows.Row)));
        }

        var verdicts = Array.ConvertAll(columns, column => column.Judge(column.ValueIn(rows.Row)));
        return Array.TrueForAll(verdicts, verdict => verdict.Matches) && verdicts.Count(verdict => verdict.Chance < 0.02) >= TellingColumns;
    }

    /// <summary>The first row that is the mean of its point's other readings and is too close to it for chance, or null.</summary>
    public static long? FirstEndingAPoint(TableBody body, Dictionary<int, char> marks)
    {
        // Coarse readings tell little in one point, but much where point after point ends in its mean.
        (long? First, double Chance) streak = (null, 1);
        foreach (var (row, matches, chance) in PointEnds(body, marks))
        {
            streak = matches ? (streak.First ?? row, streak.Chance * chance) : (null, 1);
            if (streak.Chance < Coincidence)
            {
                return streak.First;
            }
        }

        return null;
    }

    private static IEnumerable<(long Row, bool Matches, double Chance)> PointEnds(TableBody body, Dictionary<int, char> marks)
    {
        using var rows = new ReadingRows(body);
        var more = rows.MoveNext();
        var read = 0;
        while (more && read < MostReadings)
        {
            var columns = Tallies(body, marks);
            var last = (Row: rows.Row.Number, Values: Array.ConvertAll(columns, column => column.ValueIn(rows.Row)));
            for (read++; (more = rows.MoveNext()) && !rows.StartsPoint; read++)
            {
                for (var c = 0; c < columns.Length; c++)
                {
                    columns[c].Add(last.Values[c]);
                    last.Values[c] = columns[c].ValueIn(rows.Row);
                }

                last.Row = rows.Row.Number;
            }

            var verdicts = columns.Zip(last.Values, (column, value) => column.Judge(value)).ToList();
            var chance = verdicts.Aggregate(1.0, (product, verdict) => product * verdict.Chance);
            yield return (last.Row, chance < 1 && verdicts.TrueForAll(verdict => verdict.Matches), chance);
        }
    }

    private static Tally[] Tallies(TableBody body, Dictionary<int, char> marks) =>
        Array.ConvertAll(body.Roles.Measured, heading => new Tally(heading.Index, marks[heading.Index]));

    private sealed class Tally(int column, char mark)
    {
        private double _sum;
        private double _low = double.MaxValue;
        private double _high = double.MinValue;
        private long _count;

        public void Add(double value)
        {
            if (double.IsFinite(value))
            {
                _sum = _sum + value;
                _low = Math.Min(_low, value);
                _high = Math.Max(_high, value);
                _count = _count + 1;
            }
        }

        /// <summary>Whether a value is the mean to its last digit, and about how likely a reading would be so too.</summary>
        public (bool Matches, double Chance) Judge(double value)
        {
            if (double.IsNaN(value) || _count < 2)
            {
                return (true, 1);
            }

            var decimals = Enumerable.Range(0, 10).FirstOrDefault(places => Math.Round(value, places) == value, 10);
            var rounding = 0.51 * Math.Pow(10, -decimals) + 1e-12 * Math.Abs(value);
            return (Math.Abs(value - _sum / _count) <= rounding, Math.Min(1, 2 * rounding / (_high - _low)));
        }

        public double ValueIn(Row row) =>
            CellNumber.TryReadPlain(row, column, mark, out var value) ? value : CellNumber.Spell(row, column).With(mark);
    }
}

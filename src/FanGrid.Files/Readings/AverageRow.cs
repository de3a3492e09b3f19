namespace FanGrid.Files;

/// <summary>Recognises a last row of averages that nothing labels as such.</summary>
internal static class AverageRow
{
    /// <summary>Two columns that vary widely and still match the mean to their last digit are no coincidence.</summary>
    private const int TellingColumns = 2;

    public static bool IsLast(TableBody body, long lastRow, Dictionary<int, char> marks)
    {
        var columns = Array.ConvertAll(body.Roles.Measured, heading => new Tally(heading.Index, marks[heading.Index]));
        using var rows = new ReadingRows(body);
        while (rows.MoveNext() && rows.Row.Number < lastRow)
        {
            Array.ForEach(columns, column => column.Add(rows.Row));
        }

        var verdicts = Array.ConvertAll(columns, column => column.Judge(rows.Row));
        return Array.TrueForAll(verdicts, verdict => verdict.Matches) && verdicts.Count(verdict => verdict.Varies) >= TellingColumns;
    }

    private sealed class Tally(int column, char mark)
    {
        private double _sum;
        private double _low = double.MaxValue;
        private double _high = double.MinValue;
        private long _count;

        public void Add(Row row)
        {
            if (ValueIn(row) is var value && double.IsFinite(value))
            {
                (_sum, _low, _high, _count) = (_sum + value, Math.Min(_low, value), Math.Max(_high, value), _count + 1);
            }
        }

        public (bool Matches, bool Varies) Judge(Row row)
        {
            var value = ValueIn(row);
            if (double.IsNaN(value) || _count < 2)
            {
                return (true, false);
            }

            var decimals = Enumerable.Range(0, 10).FirstOrDefault(places => Math.Round(value, places) == value, 10);
            var rounding = 0.51 * Math.Pow(10, -decimals) + 1e-12 * Math.Abs(value);
            return (Math.Abs(value - _sum / _count) <= rounding, _high - _low > 100 * rounding);
        }

        private double ValueIn(Row row) =>
            CellNumber.TryReadPlain(row, column, mark, out var value) ? value : CellNumber.Spell(row, column).With(mark);
    }
}

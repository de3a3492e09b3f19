using FanGrid.Metrology;

namespace FanGrid.Methods;

internal static class Interpolation
{
    /// <summary>Linear between the rows of a table that is sorted by x, and flat beyond its ends.</summary>
    public static Real Linear(ReadOnlySpan<(double X, double Y)> table, Real x)
    {
        Real y = table[0].Y;
        for (var i = 1; i < table.Length; i++)
        {
            var beyond = x - table[i - 1].X;
            y = Real.IfPositive(beyond, table[i - 1].Y + beyond * ((table[i].Y - table[i - 1].Y) / (table[i].X - table[i - 1].X)), y);
        }

        return table.Length == 1 ? y : Real.IfPositive(x - table[^1].X, table[^1].Y, y);
    }
}

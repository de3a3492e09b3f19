namespace FanGrid.Methods;

/// <summary>The nozzle coefficients of GB/T 15487, Table 8.</summary>
internal static class AsmeCoefficients
{
    private const int Blank = 0;

    public static string[] Lines { get; } = ["A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N"];

    /// <summary>The throats, in mm.</summary>
    public static double[] Diameters { get; } = [3.18, 4.76, 6.35, 9.52, 12.70, 19.05, 25.40, 34.92, 50.80, 63.50, 76.20, 101.60, 127.00,
        152.40];

    /// <summary>In thousandths, a row for each line. A row that ends early is blank from there.</summary>
    private static int[][] Table { get; } =
    [
        [938, 946, 951, 957, 963, 968, 973, 977, 982, 984, 986, 990, 993, 994],
        [942, 948, 955, 960, 965, 971, 975, 979, 984, 987, 989, 992, 994],
        [944, 952, 959, 964, 968, 974, 978, 981, 986, 990, 991, 994],
        [947, 954, 961, 966, 970, 976, 980, 983, 988, 991, 993],
        [950, 957, 963, 968, 972, 977, 982, 985, 990, 992, 994],
        [953, 958, 964, 969, 973, 978, 983, 986, 991, 993],
        [956, 960, 966, 970, 974, 979, 984, 988, 992, 994],
        [958, 962, 967, 972, 976, 980, 985, Blank, 993],
        [959, 964, 968, 974, 978, 982, 986, 989, 994, Blank, Blank, 995],
        [960, 965, 970, 975, 979, 983, 987, 990],
        [961, 966, 971, 976, 980, 984, 988, 991, 995, Blank, Blank, 995],
        [962, 967, 972, 977, 981, 985, 989, 992],
        [963, 968, 973, 978, 982, 986, 990, 993, 995],
        [964, 969, 974, 979, 983, 987, 991, 994],
    ];

    /// <summary>
    /// The coefficient and the line that it stands on, which for a blank cell is one above; null for a throat that is not in the
    /// table.
    /// </summary>
    public static (double Coefficient, string Line)? Find(string line, double throat)
    {
        var column = Array.FindIndex(Diameters, diameter => Math.Abs(1000 * throat / diameter - 1) <= 0.01);
        var row = Array.IndexOf(Lines, line);
        while (column >= 0 && Table[row].ElementAtOrDefault(column) == Blank)
        {
            row--;
        }

        return column < 0 ? null : (Table[row][column] / 1000.0, Lines[row]);
    }
}

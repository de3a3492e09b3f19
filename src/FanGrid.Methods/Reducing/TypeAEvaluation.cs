using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The values of <c>type_a</c>.</summary>
internal enum TypeAMethod
{
    Independent,
    Correlated,
    Range,
    Autocorrelated,
}

/// <summary>The uncertainty of a mean from the scatter of its readings.</summary>
internal static class TypeAEvaluation
{
    public const int MaxRangeReadings = 9;

    public static string[] Keywords => ["independent", "correlated", "range", "autocorrelated"];

    /// <summary>The range coefficient and the degrees of freedom for 2 to 9 readings (the temperature-rise draft, Table 3).</summary>
    private static readonly (double Coefficient, double DegreesOfFreedom)[] RangeTable =
        [(1.13, 0.9), (1.69, 1.8), (2.06, 2.7), (2.33, 3.6), (2.53, 4.5), (2.70, 5.3), (2.85, 6.0), (2.97, 6.8)];

    public static TypeAMethod Read(Field field) => (TypeAMethod)Math.Max(0, Array.IndexOf(Keywords, field.Keyword()));

    /// <summary>The mean of two or more readings, its standard uncertainty, and the degrees of freedom of that.</summary>
    public static (double Mean, double Uncertainty, double DegreesOfFreedom) Of(TypeAMethod method, ReadOnlySpan<double> readings)
    {
        var n = readings.Length;
        var (mean, deviation) = Scatter.MeanAndDeviation(readings);
        var (uncertainty, dof) = method switch
        {
            TypeAMethod.Range when n <= MaxRangeReadings =>
                (Scatter.Range(readings) / RangeTable[n - 2].Coefficient / Math.Sqrt(n), RangeTable[n - 2].DegreesOfFreedom),
            TypeAMethod.Autocorrelated => Autocorrelation.OfMean(readings),
            _ => (deviation / Math.Sqrt(n), n - 1),
        };
        return (mean, uncertainty, dof);
    }
}

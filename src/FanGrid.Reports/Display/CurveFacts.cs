namespace FanGrid.Reports;

/// <summary>What every format says alike about a curve.</summary>
internal static class CurveFacts
{
    /// <summary>The probability of conformity that the verdict follows.</summary>
    public static double? Probability(this CurveResult curve) => curve.MonteCarloProbability ?? curve.ProbabilityOfConformity;

    /// <summary>The better of two points is no best-efficiency point to lead with.</summary>
    public static bool HasPeak(this CurveResult curve) => curve.BestEfficiency.Count > 0 && curve.Views[0].Points.Values.Length > 2;

    public static List<NamedResult> Leading(this IEnumerable<NamedResult> results) => [.. results.Where(result => result.Name.IsMain)];
}

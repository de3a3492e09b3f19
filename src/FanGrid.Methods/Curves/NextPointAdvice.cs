namespace FanGrid.Methods;

/// <summary>Says where one more point would help, if the gaps between the points are what limits a verdict (ISO 5801, 20.7).</summary>
internal static class NextPointAdvice
{
    private const string Clause = "ISO 5801 20.7";

    /// <summary>A margin of this many standard uncertainties has 95 % on one side.</summary>
    private const double DecisiveScore = 1.645;

    public static IEnumerable<Finding> For(DutyPoint duty, Verdict verdict)
    {
        var margins = duty.Family.Points.Describe(duty.Margins).Select(margin => new Margin(margin)).ToArray();
        var isOpen = verdict == Verdict.Inconclusive;
        var wouldSettle = isOpen && (margins.All(margin => margin.ScoreWithout >= DecisiveScore)
            || margins.Any(margin => margin.ScoreWithout <= -DecisiveScore));
        var deciding = margins.Where(margin => !isOpen || Math.Abs(margin.Score) < 2 * DecisiveScore);
        if (deciding.MaxBy(margin => margin.Share) is not { } worst || !(worst.Share > 0.5 || wouldSettle))
        {
            yield break;
        }

        var share = $"{100 * worst.Share:F0} % of the variance of '{worst.Name}' at the duty";
        var message = duty.Family.FitDegree is null
            ? $"Interpolation causes {share}. One more point at {Where(duty)} {(wouldSettle ? "would probably settle the verdict" : "would remove most of that")}."
            : $"The polynomial's lack of fit causes {share}. Remove 'fit' or raise its degree, and measure a point at {Where(duty)}.";
        yield return new Finding(FindingCodes.Curve, isOpen ? Severity.Warning : Severity.Info, Clause, message);
    }

    /// <summary>The duty's flow, and for a converted curve also the flow that the rig would show.</summary>
    private static string Where(DutyPoint duty)
    {
        var family = duty.Family;
        if (family.View.Flow.Conversion is null || family.Points.Values(family.View.Flow with { Conversion = null }) is not { } tested)
        {
            return $"{duty.Flow:G3} m3/s";
        }

        var above = duty.Piece + 1;
        var ratio = family.Groups.Members[above].Average(point => tested[point].Value) / family.FlowValues[above];
        return $"{duty.Flow:G3} m3/s ({ratio * duty.Flow:G3} m3/s as tested)";
    }

    private sealed class Margin(NamedResult result)
    {
        public string Name => result.Name.Name;

        public double Share { get; } = result.Budget.Where(line => line.Input == UncertainCurve.Component).Sum(line => line.Share);

        public double Score => result.Estimate.Value / result.Estimate.StandardUncertainty;

        /// <summary>The score that the same value would have without the error of interpolating.</summary>
        public double ScoreWithout => Score / Math.Sqrt(Math.Max(1 - Share, 1e-12));
    }
}

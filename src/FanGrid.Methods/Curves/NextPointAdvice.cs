using FanGrid.Metrology;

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

        var share = Phrase.Of("curves.share_at_duty", 100 * worst.Share, worst.Name);
        var gain = Phrase.Of(wouldSettle ? "curves.would_settle" : "curves.would_remove");
        var message = duty.Family.FitDegree is null
            ? Phrase.Of("curves.interpolation", share, Where(duty), gain)
            : Phrase.Of("curves.lack_of_fit", share, Where(duty));
        yield return Finding.Of(FindingCodes.Curve, isOpen ? Severity.Warning : Severity.Info, Clause, message);
    }

    /// <summary>The duty's flow, and for a converted curve also the flow that the rig would show.</summary>
    private static Phrase Where(DutyPoint duty)
    {
        var family = duty.Family;
        if (family.View.Flow.Conversion is null || family.Points.Values(family.View.Flow with { Conversion = null }) is not { } tested)
        {
            return Phrase.Of("curves.flow", duty.Flow);
        }

        var above = duty.Piece + 1;
        var ratio = family.Groups.Members[above].Average(point => tested[point].Value) / family.FlowValues[above];
        return Phrase.Of("curves.flow_as_tested", duty.Flow, ratio * duty.Flow);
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

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The verdict on a guarantee, from the probability of conformity (JCGM 106) and from what speaks against any verdict.</summary>
internal static class DutyVerdict
{
    private const double Risk = 0.05;

    public static CurveResult Judge(CurveResult curve, CurveFamily? family, Guarantee guarantee)
    {
        if (DutyPoint.Find(family, guarantee) is not { } duty)
        {
            return curve with { Verdict = Verdict.Invalid, Findings = [.. curve.Findings, WhyNone(family)] };
        }

        var points = duty.Family.Points;
        var probability = Conformity.Probability(points.Measurement, Array.ConvertAll(duty.Margins, margin => margin.Value));
        var valuesConform = Array.TrueForAll(duty.Margins, margin => margin.Value.Value >= 0);
        var verdict = guarantee.IsSimpleDecision ? Decide(valuesConform ? 1 : 0) : Decide(probability);
        var doubts = DutyDoubts.Of(duty, guarantee).ToArray();
        return curve with
        {
            Duty = points.Describe(duty.Results),
            ProbabilityOfConformity = probability,
            Verdict = doubts.Length > 0 ? Verdict.Inconclusive : verdict,
            Findings = [.. curve.Findings, .. doubts.Length > 0 ? doubts : NextPointAdvice.For(duty, verdict)],
        };
    }

    /// <summary>Monte Carlo needs no linearity, so its probability decides.</summary>
    public static CurveResult WithMonteCarlo(CurveResult curve, Guarantee guarantee, MonteCarloReport report)
    {
        var conforming = report.Results[^1];
        var undecided = (double)conforming.Failed / conforming.Trials;
        var probability = Math.Clamp((conforming.Mean ?? 0) * (1 - undecided), 0, 1);
        var isSettled = guarantee.IsSimpleDecision || curve.Findings.Any(finding => finding.Code == FindingCodes.Inconclusive);
        var firstOrder = curve.Verdict ?? Verdict.Inconclusive;
        var verdict = isSettled ? firstOrder : DecideByTrials(probability, undecided, conforming.Trials, firstOrder);

        var findings = curve.Findings.ToList();
        if (undecided >= 0.001)
        {
            findings.Add(Finding.Warning(FindingCodes.Curve, DutyPoint.Clause,
                Phrase.Of("curves.trials_missed", 100 * undecided)));
        }

        if (verdict != firstOrder)
        {
            findings.Add(Finding.Warning(FindingCodes.MonteCarlo, "JCGM 101 8",
                Phrase.Of("curves.monte_carlo_decides", Word(firstOrder), Word(verdict))));
        }

        return curve with
        {
            Duty = ConclusionBuilder.Attach(curve.Duty, report),
            MonteCarloProbability = probability,
            Verdict = verdict,
            Findings = findings,
        };

        static Phrase Word(Verdict verdict) => verdict switch
        {
            Verdict.Pass => Phrase.Of("curves.pass"),
            Verdict.Fail => Phrase.Of("curves.fail"),
            _ => Phrase.Of("curves.inconclusive"),
        };
    }

    private static Verdict Decide(double probability) => probability switch
    {
        >= 1 - Risk => Verdict.Pass,
        <= Risk => Verdict.Fail,
        _ => Verdict.Inconclusive,
    };

    /// <summary>
    /// A trial with no duty point counts against passing and against failing. A share of trials that is within twice its
    /// sampling error of a threshold cannot make a pass or a fail that the first order does not give too.
    /// </summary>
    private static Verdict DecideByTrials(double probability, double undecided, long trials, Verdict firstOrder)
    {
        var verdict = Decide(probability);
        var allowance = verdict == firstOrder ? 0 : 2 * Math.Sqrt(Risk * (1 - Risk) / trials);
        var holds = Decide(probability - allowance) == verdict && Decide(probability + undecided + allowance) == verdict;
        return holds ? verdict : Verdict.Inconclusive;
    }

    private static Finding WhyNone(CurveFamily? family) => family is null || family.Flows.Length < DutyPoint.MinPoints
        ? Finding.Warning(FindingCodes.TooFewReadings, "ISO 5801 20.6",
            Phrase.Of("curves.too_few_flows"))
        : Finding.Warning(FindingCodes.Curve, DutyPoint.Clause,
            Phrase.Of("curves.no_crossing", family.FlowValues[0], family.FlowValues[^1]));
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Where a curve meets the guarantee's system line (ISO 5801, 16.7), and the verdict that follows (JCGM 106).</summary>
internal sealed class DutyPoint
{
    private const string Clause = "ISO 5801 16.7";
    private const int MinPoints = 3;

    private readonly (ResultName Name, Real Value)[] _results;
    private readonly Real[] _margins;
    private readonly int _crossings;

    private DutyPoint(CurveFamily family, Guarantee guarantee, Real flow, int crossings)
    {
        _crossings = crossings;
        var values = family.Series.Select(name => (Name: name, Value: family.Curve(name.Name).InAnyTrialAt(flow)))
            .Prepend((Name: family.View.Flow, Value: flow)).ToArray();
        var promises = guarantee.Promises.Select(
            promise => (Promise: promise, Array.Find(values, value => value.Name == promise.Name).Value)).ToArray();
        _results = [.. values,
            .. promises.Select(entry => (DeviationName(entry.Promise, guarantee), entry.Value / entry.Promise.Value - 1))];
        _margins = [.. promises.Where(entry => entry.Promise.Limit is not null)
            .Select(entry => (entry.Value - entry.Promise.Limit!.Value) * (entry.Promise.IsUpperLimit ? -1 : 1))];
    }

    /// <summary>The results, and last 1 where a trial conforms and 0 where it does not.</summary>
    public Real[] Simulated =>
        [.. _results.Select(result => result.Value), _margins.Aggregate((Real)1, (holds, margin) => Real.IfPositive(-margin, 0, holds))];

    /// <summary>The crossing of highest flow, which is the stable one; null if the line misses the measured part of the curve.</summary>
    public static DutyPoint? Find(CurveFamily? family, Guarantee guarantee)
    {
        const int StepsAPiece = 16;
        if (family is null || family.Flows.Length < MinPoints)
        {
            return null;
        }

        var curve = family.Curve(guarantee.Pressure.Name.Name);
        var nodes = Array.ConvertAll(family.Flows, node => node.Value);
        double[] flows = [.. nodes.SkipLast(1).SelectMany(
            (from, i) => Enumerable.Range(0, StepsAPiece).Select(step => from + (nodes[i + 1] - from) * step / StepsAPiece)), nodes[^1]];
        var crossings = Enumerable.Range(1, flows.Length - 1).Where(i => Excess(flows[i - 1]) > 0 != Excess(flows[i]) > 0).ToArray();
        if (crossings.Length == 0)
        {
            return null;
        }

        double low = flows[crossings[^1] - 1], high = flows[crossings[^1]], slope = (Excess(high) - Excess(low)) / (high - low);
        var solution = Real.Solve(low - Excess(low) / slope, q => q - (curve.InAnyTrialAt(q) - guarantee.SystemLine(q)) / slope);

        // A trial whose crossing falls outside its own points fails; the curve is never extrapolated.
        var flow = Real.IfPositive((family.Flows[0] - solution) * (family.Flows[^1] - solution), double.NaN, solution);
        return double.IsFinite(flow.Value) ? new DutyPoint(family, guarantee, flow, crossings.Length) : null;

        double Excess(double q) => curve.ValueAt(q) - guarantee.SystemLine(q).Value;
    }

    public static CurveResult Judge(CurveResult curve, PointSet points, CurveFamily? family, Guarantee guarantee)
    {
        if (Find(family, guarantee) is not { } duty)
        {
            return curve with { Verdict = Verdict.Invalid, Findings = [.. curve.Findings, WhyNone(family)] };
        }

        var flow = duty._results[0].Value.Value;
        var doubt = duty._crossings > 1
            ? $"The system line crosses the curve {duty._crossings} times, so the fan may also run at a lower flow than the one given."
            : curve.Views[0].Breaks.Any(range => flow > range.From && flow < range.To)
                ? "The duty point lies in a discontinuity, where the curve is not known."
            : null;
        var probability = Conformity.Probability(points.Measurement, duty._margins);
        var judged = curve with
        {
            Duty = points.Describe(duty._results),
            ProbabilityOfConformity = probability,
            Findings = doubt is null
                ? curve.Findings
                : [.. curve.Findings, Finding.Warning(FindingCodes.Unsteady, Clause, $"{doubt} Such a duty cannot pass.")],
        };
        return judged with
        {
            Verdict = Decide(
            judged, guarantee.IsSimpleDecision ? (Array.TrueForAll(duty._margins, margin => margin.Value >= 0) ? 1 : 0) : probability)
        };
    }

    /// <summary>
    /// Monte Carlo needs no linearity, so its probability decides. A trial with no duty point counts against passing and against
    /// failing.
    /// </summary>
    public static CurveResult WithMonteCarlo(CurveResult curve, Guarantee guarantee, MonteCarloReport report)
    {
        var conforming = report.Results[^1];
        var undecided = (double)conforming.Failed / conforming.Trials;
        var probability = Math.Clamp((conforming.Mean ?? 0) * (1 - undecided), 0, 1);
        var verdict = Decide(curve, probability);
        return curve with
        {
            Duty = Concluder.Attach(curve.Duty, report),
            MonteCarloProbability = probability,
            Verdict = guarantee.IsSimpleDecision ? curve.Verdict
                : verdict == Decide(curve, probability + undecided) ? verdict
                : Verdict.Inconclusive,
            Findings = undecided < 0.001 ? curve.Findings : [.. curve.Findings, Finding.Warning(FindingCodes.Curve, Clause,
                $"In {100 * undecided:G2} % of the trials the system line missed the measured part of the curve. "
                + "Measure a point further out.")],
        };
    }

    private static Verdict Decide(CurveResult curve, double probability) =>
        probability >= 0.95 && !curve.Findings.Any(finding => finding is { Code: FindingCodes.Unsteady, Clause: Clause }) ? Verdict.Pass
        : probability <= 0.05 ? Verdict.Fail
        : Verdict.Inconclusive;

    private static Finding WhyNone(CurveFamily? family) => family is null || family.Flows.Length < MinPoints
        ? Finding.Warning(FindingCodes.TooFewReadings, "ISO 5801 20.6",
            "A guarantee needs points at three distinct flows or more, so there is no verdict.")
        : Finding.Warning(FindingCodes.Curve, Clause,
            $"The system line does not meet the curve between {family.Flows[0].Value:G4} and {family.Flows[^1].Value:G4} m3/s, "
            + "and a curve is never "
            + "extrapolated, so there is no verdict. Measure on both sides of the guaranteed duty, or check the guarantee's units.");

    private static ResultName DeviationName(Promise promise, Guarantee guarantee) => new(
        promise == guarantee.Flow ? "flow_deviation"
            : promise == guarantee.Pressure ? "pressure_deviation"
            : $"{promise.Name.Name}_deviation",
        Dimension.Ratio, promise.Limit is not null, guarantee.Conversion);
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Turns the points of one curve label into its result: every view with its band, and the duty point.</summary>
internal static class CurveBuilder
{
    private const string Clause = "ISO 5801 16.2";
    private const int Samples = 32;

    public static CurveResult Build(string? label, PointSet points)
    {
        var settings = points.Reduction.Campaign.Method.Curves!;
        var families = settings.Views.Select(view => CurveFamily.Create(points, view, settings.FitDegree)).ToArray();
        var main = families[0];
        CurveView[] views = main is null ? [] : [.. families.OfType<CurveFamily>().Select(family => Draw(points, family))];
        var findings = new List<Finding>(points.Findings);
        if (main is not null)
        {
            findings.AddRange(Judge(main, views[0], settings));
        }

        if (points.Rejected > 0 && (main is not null || settings.Guarantee is not null))
        {
            findings.Add(Finding.Warning(FindingCodes.Curve, null, $"{points.Rejected} rejected point(s) are missing from this curve."));
        }

        var curve = new CurveResult(label, views, [], null, null, findings);
        return settings.Guarantee is { } guarantee ? DutyPoint.Judge(curve, points, main, guarantee) : curve;
    }

    public static DutyPoint? FindDuty(PointSet points)
    {
        var settings = points.Reduction.Campaign.Method.Curves!;
        return DutyPoint.Find(CurveFamily.Create(points, settings.Views[0], settings.FitDegree), settings.Guarantee!);
    }

    private static IEnumerable<Finding> Judge(CurveFamily family, CurveView view, CurveSettings settings)
    {
        if (family.FitDegree < settings.FitDegree)
        {
            yield return Finding.Warning(FindingCodes.TooFewReadings, Clause,
                $"{family.Flows.Length} distinct flows cannot fix a polynomial of degree {settings.FitDegree}, "
                + $"so degree {family.FitDegree} was fitted.");
        }

        foreach (var (from, to) in view.Breaks)
        {
            yield return Finding.Warning(FindingCodes.Curve, Clause,
                $"The pressure climbs from {from:G4} to {to:G4} m3/s as it does out of stall. The curve is not known there, "
                + "and is dashed.");
        }

        if (family.TwoValuedFlows().Take(5).Select(flow => $"{flow:G4}").ToArray() is [_, ..] flows)
        {
            yield return Finding.Warning(FindingCodes.Curve, Clause,
                $"Points of equal flow differ in pressure by more than 5 % at {string.Join(", ", flows)} m3/s, and were averaged. "
                + "If they are two branches of a stall or two settings of the fan, give them different 'curve' labels.");
        }
    }

    private static CurveView Draw(PointSet points, CurveFamily family)
    {
        var flows = SampleFlows(family.Flows);
        var series = family.Series.Select(name => new CurveSeries(
            name, Band(points, family.Nodes(name.Name)), Band(points, Array.ConvertAll(flows, flow => family.Curve(name.Name).At(flow)))));
        return new CurveView(
            family.View.Kind, family.View.Flow, Band(points, family.Flows), flows, [.. series], family.Breaks(),
            points.Describe(BestEfficiency(family)));
    }

    /// <summary>Every node, and between nodes steps of at most a thirty-second of the whole range.</summary>
    private static double[] SampleFlows(Real[] nodes)
    {
        var flows = new List<double> { nodes[0].Value };
        for (var i = 1; i < nodes.Length; i++)
        {
            double from = nodes[i - 1].Value, width = nodes[i].Value - from;
            var steps = (int)Math.Ceiling(Samples * width / (nodes[^1].Value - nodes[0].Value));
            flows.AddRange([.. Enumerable.Range(1, steps - 1).Select(step => from + width * step / steps), nodes[i].Value]);
        }

        return [.. flows];
    }

    private static Band Band(PointSet points, Real[] values)
    {
        var estimates = points.Evaluate(values);
        return new Band(
            Array.ConvertAll(estimates, estimate => estimate.Value), Array.ConvertAll(estimates, estimate => estimate.ExpandedUncertainty));
    }

    /// <summary>The shape-preserving cubic peaks at a point; a polynomial may peak between two.</summary>
    private static (ResultName Name, Real Value)[] BestEfficiency(CurveFamily family)
    {
        if (family.Series.FirstOrDefault(name => name.Name.EndsWith("efficiency", StringComparison.Ordinal)) is not { } efficiency)
        {
            return [];
        }

        var curve = family.Curve(efficiency.Name);
        var flow = family.Flows.MaxBy(node => curve.ValueAt(node.Value));
        if (family.FitDegree > 1)
        {
            double low = family.Flows[0].Value, high = family.Flows[^1].Value, step = (high - low) * 1e-4;
            var start = Enumerable.Range(0, 201).Select(i => low + (high - low) * i / 200).MaxBy(curve.ValueAt);
            var bend = (curve.ValueAt(start + step) - 2 * curve.ValueAt(start) + curve.ValueAt(start - step)) / step;
            var peak = Real.Solve(start, q => q - (curve.At(q + step) - curve.At(q - step)) / (2 * bend));
            flow = bend < 0 && peak.Value > low && peak.Value < high && curve.ValueAt(peak.Value) >= curve.ValueAt(flow.Value)
                ? peak
                : flow;
        }

        return [(family.View.Flow, flow), .. family.Series.Select(name => (name, family.Curve(name.Name).At(flow)))];
    }
}

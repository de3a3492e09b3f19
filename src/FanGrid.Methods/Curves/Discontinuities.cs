using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Where the points of a curve do not lie on one smooth line (ISO 5801, 16.2).</summary>
internal static class Discontinuities
{
    /// <summary>A rise this many times as steep as the highest pressure over the highest flow is a leap.</summary>
    private const double Leap = 1.5;

    /// <summary>A fall this many times as steep as that, and as the pieces beside it, joins two branches.</summary>
    private const double Cliff = 4;

    /// <summary>The part of the curve's highest pressure by which two branches differ at the least.</summary>
    private const double BranchGap = 0.05;

    /// <summary>
    /// The pieces where the pressure climbs with flow out of a dip, leaps, or drops from one branch to another.
    /// The gentle rise from shut-off that many fans have is none of these.
    /// </summary>
    public static FlowRange[] Breaks(CurveFamily family)
    {
        if (!family.Points.Reduction.Campaign.Method.Curves!.IsFanCharacteristic)
        {
            return [];
        }

        var flows = family.FlowValues;
        var pressures = family.Nodes(family.Series[0].Name);
        var steps = family.Points.Evaluate([.. pressures.Skip(1).Select((next, i) => next - pressures[i])]);
        var highest = pressures.Max(pressure => Math.Abs(pressure.Value));
        var ordinarySlope = highest / flows[^1];
        var noise = LargestStepOfNoise(steps);
        var breaks = new List<FlowRange>();
        var hasFallen = false;
        foreach (var (i, step) in steps.Index())
        {
            var isReal = Math.Abs(step.Value) > Math.Max(noise, step.ExpandedUncertainty + 0.01 * Math.Abs(pressures[i].Value));
            var climbs = step.Value > 0 && (hasFallen || Slope(i) > Leap * ordinarySlope);
            var drops = -step.Value > BranchGap * highest && i + 1 < steps.Length
                && -Slope(i) > Cliff * Math.Max(ordinarySlope, Math.Max(i > 0 ? -Slope(i - 1) : 0, -Slope(i + 1)));
            if (isReal && (climbs || drops))
            {
                breaks.Add(new FlowRange(flows[i], flows[i + 1]));
            }

            hasFallen |= isReal && step.Value < 0;
        }

        return [.. breaks];

        double Slope(int piece) => steps[piece].Value / (flows[piece + 1] - flows[piece]);
    }

    /// <summary>The groups of equal flow whose points differ in pressure as two branches do.</summary>
    public static IEnumerable<int> TwoValuedGroups(CurveFamily family)
    {
        var pressures = Array.ConvertAll(family.Points.Values(family.Series[0])!, pressure => pressure.Value);
        var limit = BranchGap * pressures.Max(Math.Abs);
        return family.Groups.Members.Index()
            .Where(group => group.Item.Max(point => pressures[point]) - group.Item.Min(point => pressures[point]) > limit)
            .Select(group => group.Index);
    }

    /// <summary>
    /// A close sweep with one reading a point has noise that no Type A shows. Third differences are free of the curve's shape,
    /// and their median is 3σ; a step of noise stays under twice that. Few points cannot tell noise from shape, and give 0.
    /// </summary>
    private static double LargestStepOfNoise(Estimate[] steps)
    {
        const int FewestSteps = 12;
        if (steps.Length < FewestSteps)
        {
            return 0;
        }

        var thirds = Enumerable.Range(2, steps.Length - 2)
            .Select(i => Math.Abs(steps[i].Value - 2 * steps[i - 1].Value + steps[i - 2].Value)).Order().ToArray();
        return 2 * thirds[thirds.Length / 2];
    }
}

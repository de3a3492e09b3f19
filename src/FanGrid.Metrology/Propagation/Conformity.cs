namespace FanGrid.Metrology;

/// <summary>The probability that a few one-sided limits all hold (JCGM 106, 7), from first-order results.</summary>
internal static class Conformity
{
    private const int MostSlices = 200;
    private const double MostCells = 1e6;

    /// <summary>The probability that every margin is zero or above. A margin that is NaN never conforms.</summary>
    public static double Probability(Measurement measurement, Real[] margins)
    {
        var alone = margins.Select(margin => Alone(measurement.Evaluate(margin))).ToArray();
        var open = Enumerable.Range(0, margins.Length).Where(i => alone[i] < 1 - 1e-9).ToArray();
        if (open.Length < 2 || alone.Min() < 1e-9)
        {
            return alone.Min();
        }

        var factors = Scatter.Factorise(measurement.FirstOrder.Correlations([.. open.Select(i => margins[i])]));
        return Integrate(factors, 0, [.. open.Select(i => NormalDistribution.Quantile(alone[i]))]);
    }

    private static double Alone(Estimate margin)
    {
        if (!margin.IsFinite || margin.StandardUncertainty == 0)
        {
            return margin is { IsFinite: true, Value: >= 0 } ? 1 : 0;
        }

        var score = margin.Value / margin.StandardUncertainty;
        return StudentDistribution.Below(score, margin.DegreesOfFreedom);
    }

    /// <summary>
    /// Margin i holds where scoreᵢ + Σ factorₖᵢ·zₖ ≥ 0 for independent normal z. The margins that end at variate k bound
    /// it exactly; the midpoint rule over its probability does the rest.
    /// </summary>
    private static double Integrate(List<double[]> factors, int k, double[] scores)
    {
        // Each further limit multiplies the work, so many limits get fewer slices each.
        var slices = (int)Math.Clamp(Real.Pow(MostCells, 1.0 / Math.Max(1, factors.Count - 1)).Value + 1e-6, 2, MostSlices);
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        for (var i = 0; i < scores.Length; i++)
        {
            if (factors.FindLastIndex(factor => Math.Abs(factor[i]) > 1e-7) == k)
            {
                var bound = -scores[i] / factors[k][i];
                (low, high) = factors[k][i] > 0 ? (Math.Max(low, bound), high) : (low, Math.Min(high, bound));
            }
        }

        var below = NormalDistribution.Below(low);
        var mass = Math.Max(0, NormalDistribution.Below(high) - below);
        double sum = 0;
        if (k == factors.Count - 1 || mass < 1e-12)
        {
            return mass;
        }

        for (var slice = 0; slice < slices; slice++)
        {
            var z = NormalDistribution.Quantile(below + mass * (slice + 0.5) / slices);
            sum += Integrate(factors, k + 1, [.. scores.Select((score, i) => score + factors[k][i] * z)]);
        }

        return mass * sum / slices;
    }
}

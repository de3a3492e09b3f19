using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What a polynomial misses of the shape of its points, apart from the noise that it is there to average out.</summary>
internal static class LackOfFit
{
    /// <summary>
    /// The residuals of a longer curve are averaged in this many runs of neighbours, so that noise is not taken for shape.
    /// </summary>
    private const int MostRuns = 10;

    public static InterpolationError Of(PolynomialFit fit, PointSet points, Real[] flows, Real[] values)
    {
        var size = (flows.Length + MostRuns - 1) / MostRuns;
        var residuals = values.Select((value, i) => value - fit.At(flows[i])).Chunk(size).Select(PointSet.Mean).ToArray();
        var runFlows = flows.Select(flow => flow.Value).Chunk(size).Select(run => run.Average()).ToArray();

        // Only the part of the residuals that their own uncertainty does not explain is a lack of fit.
        var observed = residuals.Sum(residual => residual.Value * residual.Value);
        var explained = points.Evaluate(residuals).Sum(residual => residual.StandardUncertainty * residual.StandardUncertainty);
        var part = observed > explained ? Math.Sqrt(1 - explained / observed) : 0;
        return new InterpolationError(runFlows, [.. runFlows.Select((flow, i) => fit.ValueAt(flow) + part * residuals[i].Value)], fit);
    }
}

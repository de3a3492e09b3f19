namespace FanGrid.Reports;

/// <summary>What the Monte Carlo runs of a campaign's points came to.</summary>
/// <param name="Trials">All trials of all points.</param>
/// <param name="Failed">Those that gave no number, by each point's worst result.</param>
/// <param name="Results">The results that were simulated.</param>
/// <param name="Validated">Those whose first-order interval holds by JCGM 101, clause 8.</param>
internal readonly record struct MonteCarloTally(long Trials, long Failed, long Results, long Validated)
{
    public MonteCarloTally With(MonteCarloReport? point) => point is not { Results: [_, ..] results } ? this : new(
        Trials + results.Max(result => result.Trials),
        Failed + results.Max(result => result.Failed),
        Results + results.Count,
        Validated + results.Count(result => result.FirstOrderValid));
}

namespace FanGrid.Client;

/// <summary>One point of one revision, keyed by <c>id.revision/label</c>. It wakes from the store when it is addressed.</summary>
[Alias("fangrid.test-point")]
internal interface ITestPointGrain : IGrainWithStringKey
{
    /// <summary>Its object of results.json, budgets included.</summary>
    [Alias("results")]
    Task<string> Results();

    /// <summary>Makes the campaign's next revision.</summary>
    [Alias("amend")]
    Task<CampaignStatus> Amend(Amendment amendment);

    /// <summary>Runs its Monte Carlo trials for a moment more. The run stops when nobody asks for it any longer.</summary>
    [Alias("simulate")]
    Task<MonteCarloProgress> RunTrials(CampaignJob job, long ordinal, [Immutable] byte[] readings);
}

/// <summary>How far one Monte Carlo run is. Once it is finished, its report is in the store.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.simulation-progress")]
internal sealed record MonteCarloProgress(long Trials, double Fraction, bool IsFinished = false);

/// <summary>A change to a point's readings, which themselves stay as they were submitted.</summary>
/// <param name="Reason">Why. It is shown with the point's results.</param>
/// <param name="Row">The reading, by its row in the file. Null, with <paramref name="Exclude"/>, means the whole point.</param>
/// <param name="Column">The cell to change, by its header or channel.</param>
/// <param name="Value">The cell's true value, with its unit.</param>
/// <param name="Exclude">Leaves the reading out, in place of changing a cell.</param>
/// <param name="Point">The point's label.</param>
[GenerateSerializer, Immutable, Alias("fangrid.amendment")]
internal sealed record Amendment(
    string Reason, int? Row = null, string? Column = null, string? Value = null, bool Exclude = false, string Point = "");

namespace FanGrid.Campaigns;

/// <summary>One result, with all that is known of its uncertainty.</summary>
public sealed class Measurand
{
    private readonly NamedResult _result;

    internal Measurand(NamedResult result) => _result = result;

    /// <summary>The symbol of its SI unit, as in results.json.</summary>
    public string Unit => _result.Name.Unit;

    /// <summary>Its value and its first-order uncertainty, in SI.</summary>
    public Estimate Estimate => _result.Estimate;

    /// <summary>What each source of error adds, largest first.</summary>
    public IReadOnlyList<BudgetLine> Budget => _result.Budget;

    /// <summary>Null unless Monte Carlo ran for it.</summary>
    public MonteCarloResult? MonteCarlo => _result.MonteCarlo;

    /// <summary>Value ± U as a report shows it, such as "3.237 ± 0.023 m³/s".</summary>
    public override string ToString()
    {
        using var invariant = InvariantScope.Enter();
        return Reports.DisplayUnits.Default.For(_result.Name).Show(Estimate);
    }

    internal static Dictionary<string, Measurand> ByName(IEnumerable<NamedResult> results) =>
        results.ToDictionary(result => result.Name.Name, result => new Measurand(result));
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A further part of a conclusion, under a name of its own. Every format shows it without knowing what it is.</summary>
/// <param name="Name">Its key in results.json and in the glossary.</param>
/// <param name="Curve">The label of the curve that it is about, or null.</param>
/// <param name="Results">Its figures.</param>
/// <param name="Findings">What the reader must be told about them.</param>
internal sealed record ConclusionSection(string Name, string? Curve, IReadOnlyList<NamedResult> Results, IReadOnlyList<Finding> Findings);

/// <summary>Works out one <see cref="ConclusionSection"/> for each curve, as a rating does.</summary>
internal interface ISectionRule
{
    string Name { get; }

    /// <summary>Figures from the curves of the first view. Their uncertainties and budgets follow by themselves.</summary>
    IReadOnlyList<(ResultName Name, Real Value)> Evaluate(CurveFamily curves);

    IEnumerable<Finding> Judge(IReadOnlyList<NamedResult> results) => [];
}

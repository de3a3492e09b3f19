namespace FanGrid.Client;

/// <summary>How a revision's results differ from those of the revision before it.</summary>
/// <param name="VerdictBefore">The earlier revision's verdict.</param>
/// <param name="VerdictChanged">Whether the verdict of any curve is another now.</param>
/// <param name="Points">The number of points whose results, uncertainties or status changed.</param>
/// <param name="Results">Each result that changed, at the point where it changed most.</param>
[GenerateSerializer, Immutable, Alias("fangrid.revision-changes")]
public sealed record RevisionChanges(string? VerdictBefore, bool VerdictChanged, long Points, IReadOnlyList<ResultChange> Results);

/// <summary>One result of one point, before and after a revision, in SI units.</summary>
/// <param name="Result">The result's name, as in <c>results.csv</c>.</param>
/// <param name="Point">The point's label.</param>
/// <param name="Before">The earlier value.</param>
/// <param name="After">The new value.</param>
/// <param name="UncertaintyBefore">The earlier expanded uncertainty.</param>
/// <param name="UncertaintyAfter">The new expanded uncertainty.</param>
[GenerateSerializer, Immutable, Alias("fangrid.result-change")]
public sealed record ResultChange(
    string Result, string Point, double Before, double After, double UncertaintyBefore, double UncertaintyAfter);

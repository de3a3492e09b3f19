namespace FanGrid.Grains;

/// <summary>Answers "what changed?" from the stored results of a revision and of the one before it.</summary>
internal sealed class RevisionComparison
{
    private readonly Dictionary<string, ResultChange> _largest = [];
    private long _points;

    /// <summary>Null if the revision before has no results.</summary>
    public static async Task<RevisionChanges?> OfAsync(RunServices silo, CampaignKey key, RevisionResults results, Conclusion conclusion)
    {
        if (await silo.Store.Campaigns.FindAsync(key.Previous) is not { Status.State: CampaignState.Done } earlier)
        {
            return null;
        }

        var comparison = new RevisionComparison();
        var parts = silo.Store.Parts;
        var earlierResults = new RevisionResults(parts, key.Previous, earlier.Job);
        for (var block = 0; block < earlier.Blocks; block++)
        {
            var before = await earlierResults.BlockAsync(block);
            var after = await results.BlockAsync(block);
            await silo.Threads.RunAsync(() => comparison._points += ResultBlock.FromBytes(before).Points
                .Zip(ResultBlock.FromBytes(after).Points, comparison.Add)
                .Count(changed => changed));
        }

        var concluded = Conclusion.FromBytes(await parts.GetAsync(key.Previous, Part.Conclusion, 0));
        return new RevisionChanges(
            earlier.Status.Verdict,
            !Verdicts(concluded).SequenceEqual(Verdicts(conclusion)),
            comparison._points,
            [.. comparison._largest.Values.OrderBy(change => change.Result, StringComparer.Ordinal)]);
    }

    private static IEnumerable<(string?, Verdict?)> Verdicts(Conclusion conclusion) =>
        conclusion.Curves.Where(curve => curve.Verdict is not null).Select(curve => (curve.Curve, curve.Verdict));

    private static (double, double) Size(ResultChange change) =>
        (Math.Abs(change.After - change.Before), Math.Abs(change.UncertaintyAfter - change.UncertaintyBefore));

    private bool Add(PointResult before, PointResult after)
    {
        var changed = before.Status != after.Status;
        for (var i = 0; i < after.Estimates.Length && before.Estimates.Length > 0; i++)
        {
            // Another version of FanGrid may have written the earlier results, with other names.
            var name = after.Names[i];
            if ((i < before.Names.Count && before.Names[i] == name ? i : before.Names.ToList().IndexOf(name)) is not (>= 0 and var place))
            {
                continue;
            }

            var was = before.Estimates.Span[place];
            var now = after.Estimates.Span[i];
            var change = new ResultChange(name.FullName, after.Point, was.Value, now.Value, was.ExpandedUncertainty,
                now.ExpandedUncertainty);
            changed |= Size(change) != (0, 0);
            if (Size(change).CompareTo(_largest.TryGetValue(change.Result, out var largest) ? Size(largest) : (0, 0)) > 0)
            {
                _largest[change.Result] = change;
            }
        }

        return changed;
    }
}

namespace FanGrid.Reports;

/// <summary>What the Monte Carlo runs of a campaign's points came to.</summary>
internal sealed class MonteCarloTally
{
    /// <summary>All trials of all points.</summary>
    public long Trials { get; private set; }

    /// <summary>Those that gave no number, by each point's worst result.</summary>
    public long Failed { get; private set; }

    /// <summary>The results that were simulated.</summary>
    public long Results { get; private set; }

    /// <summary>Those whose interval differs from the first-order one by more than a tenth of U.</summary>
    public long Differing { get; private set; }

    /// <summary>The result that differs most, and its point.</summary>
    public (KeptPoint Point, int Result, IntervalComparison Comparison)? Largest { get; private set; }

    public void Add(PointResult point, PointBlock readings, int index)
    {
        if (point.MonteCarlo is not { Results: [_, ..] results })
        {
            return;
        }

        Trials += results.Max(result => result.Trials);
        Failed += results.Max(result => result.Failed);
        Results += point.Estimates.Length;
        for (var i = 0; i < point.Estimates.Length; i++)
        {
            var comparison = new IntervalComparison(point.Estimates.Span[i], results[i]);
            Differing += comparison.IsMaterial ? 1 : 0;
            if (Largest is not { Comparison: var largest } || Rank(comparison).CompareTo(Rank(largest)) > 0)
            {
                Largest = (new KeptPoint(point, readings.Only(index)), i, comparison);
            }
        }

        static (bool, bool, double) Rank(IntervalComparison comparison) =>
            (comparison.IsMaterial, comparison.IsNoticeable, comparison.Size);
    }

    /// <summary>Whether first order holds for the points' results, and where it holds least.</summary>
    public IEnumerable<string> Sentences(ReportSubject subject)
    {
        var words = subject.Options.Language;
        if (Largest is not var (point, index, comparison))
        {
            yield break;
        }

        yield return Differing == 0
            ? words.Say("display.none_points_results_does", Results)
            : words.Say("display.warning_points_results_intervals", Differing, Results);

        if (!comparison.IsNoticeable)
        {
            yield break;
        }

        var result = point.Describe(subject)[index];
        var name = Glossary.InSentence(result.Name.Name, words) + (result.Name.Conversion is { } conversion ? $" ({conversion})" : "");
        var text = comparison.Describe(result, point.ReadingCount, subject);
        yield return words.Say("display.largest_difference_point", name, point.Result.Point, text);
    }
}

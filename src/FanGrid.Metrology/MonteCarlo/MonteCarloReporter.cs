using System.Globalization;

namespace FanGrid.Metrology;

/// <summary>Reads the figures of JCGM 101, 7.6, 7.7 and 8 out of a run's tallies.</summary>
internal static class MonteCarloReporter
{
    private const int DrawnBins = 48;

    public static MonteCarloReport Report(MonteCarloPlan plan, ShardSummary total, bool gaveUp)
    {
        var results = Enumerable.Range(0, plan.TallyOf.Length).Select(result => Describe(plan, total, result, gaveUp)).ToArray();
        var correlations = new List<ResultCorrelation>();
        foreach (var (p, (first, second)) in plan.Pairs.Index())
        {
            // The sums of two results cover the same trials only if none failed.
            if (results[first] is { StandardUncertainty: > 0, Failed: 0 } && results[second] is { StandardUncertainty: > 0, Failed: 0 })
            {
                TrialTally a = total.Tallies[plan.TallyOf[first]];
                TrialTally b = total.Tallies[plan.TallyOf[second]];
                var covariance = (total.Products[p] - a.Sum * b.Mean) / (total.Trials - 1);
                correlations.Add(new ResultCorrelation(first, second, Math.Clamp(covariance / (a.Deviation * b.Deviation), -1, 1)));
            }
        }

        return new MonteCarloReport(results, correlations);
    }

    /// <summary>
    /// δ of 7.9.2: half a unit in the last wanted digit of u. Where u does not exist, a quarter of the interval stands in.
    /// </summary>
    public static double Tolerance(MonteCarloPlan plan, int result, TrialTally tally)
    {
        var tail = (1 - plan.Coverage.Probability) / 2;
        var quantiles = plan.FewestDegreesOfFreedom[result] > 2 ? null : new Quantiles(tally);
        var u = plan.Scales[plan.TallyOf[result]].Spread * ((quantiles?.At(1 - tail) - quantiles?.At(tail)) / 4 ?? tally.Deviation);

        // Formatting rounds as the clause does: 0.0996 to two digits is 0.10.
        var rounded = u.ToString($"E{plan.Options.Digits - 1}", CultureInfo.InvariantCulture);
        if (!(u > 0))
        {
            return 0;
        }

        var exponent = int.Parse(rounded.AsSpan(rounded.IndexOf('E') + 1), CultureInfo.InvariantCulture) - plan.Options.Digits;
        return double.Parse(FormattableString.Invariant($"5E{exponent}"), CultureInfo.InvariantCulture);
    }

    private static MonteCarloResult Describe(MonteCarloPlan plan, ShardSummary total, int result, bool gaveUp)
    {
        var t = plan.TallyOf[result];
        var tally = total.Tallies[t];
        var scale = plan.Scales[t];
        var estimate = plan.Estimates[result];
        var probability = plan.Coverage.Probability;
        var counted = new MonteCarloResult { Trials = total.Trials, Failed = total.Trials - tally.Count, Probability = probability };
        if (tally.Count == 0)
        {
            var noNumber = Phrase.Of("monte_carlo.no_number");
            return counted with { Note = noNumber.ToString(), NoteText = noNumber };
        }

        var quantiles = new Quantiles(tally);
        double tail = (1 - probability) / 2;
        double shortest = quantiles.StartOfShortest(probability);
        double[] fractions = [tail, 1 - tail, shortest, shortest + probability];
        var ends = Array.ConvertAll(fractions, fraction => scale.ValueAt(quantiles.At(fraction)));
        var dof = tally.Min == tally.Max ? double.PositiveInfinity : plan.FewestDegreesOfFreedom[result];
        var tolerance = Tolerance(plan, result, tally);
        var expanded = estimate.ExpandedUncertainty;
        var allowed = tolerance + 1e-12 * Math.Abs(estimate.Value);
        var note = Note(counted, dof, gaveUp);
        return counted with
        {
            Mean = dof > 1 ? scale.ValueAt(tally.Mean) : null,
            StandardUncertainty = dof > 2 ? scale.Spread * tally.Deviation : null,
            Low = ends[0],
            High = ends[1],
            ShortestLow = ends[2],
            ShortestHigh = ends[3],
            IntervalErrorBound = scale.Spread * fractions.Max(quantiles.ErrorAt),
            Tolerance = tolerance,
            FirstOrderValid = Math.Abs(estimate.Value - expanded - ends[0]) <= allowed
                && Math.Abs(estimate.Value + expanded - ends[1]) <= allowed,
            Note = note?.ToString(),
            NoteText = note,
            Histogram = Draw(quantiles, scale, tail),
            Sobol = total.Sobol.Length > 0 && dof > 2 ? Sobol(plan, total.Sobol, t) : null,
        };
    }

    private static Phrase? Note(MonteCarloResult counted, double dof, bool gaveUp)
    {
        Phrase?[] notes =
        [
            dof > 2 ? null : Phrase.Of(dof > 1 ? "monte_carlo.no_variance" : "monte_carlo.no_mean"),
            counted.Failed == 0 ? null : Phrase.Of("monte_carlo.failed_trials", counted.Failed, counted.Trials),
            counted.Trials * (1 - counted.Probability) >= 400 ? null : Phrase.Of("monte_carlo.too_few_trials"),
            gaveUp ? Phrase.Of("monte_carlo.not_stable") : null,
        ];
        return notes.Aggregate((first, next) => first?.Then(next) ?? next);
    }

    private static Histogram? Draw(Quantiles quantiles, BinScale scale, double tail)
    {
        double low = quantiles.At(tail);
        double high = quantiles.At(1 - tail);
        double margin = 0.4 * (high - low);
        if (!(margin > 0))
        {
            return null;
        }

        var below = Enumerable.Range(0, DrawnBins + 1)
            .Select(i => quantiles.FractionBelow(low - margin + (high - low + 2 * margin) * i / DrawnBins)).ToArray();
        return new Histogram(scale.ValueAt(low - margin), scale.ValueAt(high + margin),
            [.. below.Skip(1).Select((next, i) => Math.Round(next - below[i], 6))]);
    }

    private static SobolIndex[] Sobol(MonteCarloPlan plan, double[] indices, int tally) =>
    [
        .. plan.Components
            .Select((component, c) => (component.Source, Cell: 2 * (tally * plan.Components.Length + c)))
            .Select(entry => new SobolIndex(entry.Source.Name, entry.Source.Type, indices[entry.Cell], indices[entry.Cell + 1]))
            .Where(index => index.Total > 1e-12)
            .OrderByDescending(index => index.Total),
    ];
}

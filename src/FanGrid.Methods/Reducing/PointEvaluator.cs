using System.Runtime.InteropServices;
using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Works out the uncertainties of the point that a context has just run, and the findings that rest on them.</summary>
internal sealed class PointEvaluator(Reduction reduction, PointContext context, Measurement measurement)
{
    /// <param name="estimates">Where the point's results are kept.</param>
    /// <param name="detail">How much to work out.</param>
    public PointResult Evaluate(Memory<Estimate> estimates, ResultDetail detail)
    {
        var label = context.Readings.Header.Label;
        var curve = context.Readings.Header.Curve;
        var names = reduction.Names;
        var budgets = detail == ResultDetail.Full ? new BudgetLine[names.Count + context.Limits.Count][] : [];
        if (!context.IsRejected)
        {
            Propagate(estimates.Span, budgets);
        }

        if (context.IsRejected)
        {
            // What else was found is a consequence of the errors, but for the reason of an amendment.
            var kept = context.Findings.FindAll(finding => finding is { Severity: Severity.Error } or { Code: "amended" });
            return new PointResult(label, curve, kept, names, default);
        }

        if (detail == ResultDetail.Values)
        {
            return new PointResult(label, curve, context.Findings.ToArray(), names, estimates);
        }

        var derived = context.Derived.Select(entry => new DerivedValue(entry.Name, entry.Value.Value + 0.0));
        return new PointResult(label, curve, context.Findings.ToArray(), names, estimates)
        {
            Budgets = budgets[..names.Count],
            Derived = [.. derived.Where(entry => double.IsFinite(entry.Value))],
            Correlations = Correlations(),
        };
    }

    private void Propagate(Span<Estimate> estimates, BudgetLine[][] budgets)
    {
        if (context.Results.Count != reduction.Names.Count)
        {
            throw new InvalidOperationException(
                $"The method gave {context.Results.Count} results for this point and {reduction.Names.Count} in rehearsal.");
        }

        // A limit is mostly on a result; any other value joins the same sweep.
        Span<int> places = stackalloc int[context.Limits.Count];
        for (var i = 0; i < places.Length; i++)
        {
            places[i] = Place(context.Results, context.Limits[i].Value);
        }

        Span<Estimate> all = stackalloc Estimate[context.Results.Count];
        measurement.FirstOrder.Evaluate(CollectionsMarshal.AsSpan(context.Results), reduction.Campaign.Coverage, all, budgets);
        for (var i = 0; i < estimates.Length; i++)
        {
            estimates[i] = all[i];
            if (!all[i].IsFinite)
            {
                context.RejectAsNotFinite(i);
            }
        }

        for (var i = 0; i < places.Length; i++)
        {
            // The standards state limits at 95 % and to a tenth of a per cent.
            var estimate = all[places[i]];
            var limit = context.Limits[i].Limit;
            var relative = Coverage.Percent95.Factor(estimate.DegreesOfFreedom) * estimate.StandardUncertainty / Math.Abs(estimate.Value);
            if (relative >= limit.Relative + 0.0005)
            {
                context.Warn(FindingCodes.UncertaintyLimit, limit.Clause, limit.Describe(relative));
            }
        }

        static int Place(List<Real> results, Real value)
        {
            var all = CollectionsMarshal.AsSpan(results);
            for (var i = 0; i < all.Length && value.Tape is not null; i++)
            {
                if (all[i].Node == value.Node)
                {
                    return i;
                }
            }

            results.Add(value);
            return results.Count - 1;
        }
    }

    private ResultCorrelation[] Correlations()
    {
        var matrix = measurement.FirstOrder.Correlations(Array.ConvertAll(reduction.MainResults, result => context.Results[result]));
        var correlations = new List<ResultCorrelation>();
        for (var i = 0; i < reduction.MainResults.Length; i++)
        {
            for (var j = i + 1; j < reduction.MainResults.Length; j++)
            {
                correlations.Add(new ResultCorrelation(reduction.MainResults[i], reduction.MainResults[j], matrix[i, j]));
            }
        }

        return [.. correlations];
    }
}

using System.Text.Json;

namespace FanGrid.Reports;

/// <summary>The objects of results.json. A number that does not exist is null, never NaN.</summary>
internal sealed class JsonParts(Utf8JsonWriter json, Campaign campaign)
{
    public void Point(PointResult point)
    {
        json.WriteStartObject();
        json.WriteString("point"u8, point.Point);
        json.WriteString("curve"u8, point.Curve);
        json.WriteString("status"u8, point.Status.Keyword());
        Findings(point.Findings);
        ResultsOf(point, "results", conversion: null);
        json.WriteStartObject("converted"u8);
        foreach (var conversion in point.Names.Take(point.Estimates.Length).Select(name => name.Conversion).OfType<string>().Distinct())
        {
            ResultsOf(point, conversion, conversion);
        }

        json.WriteEndObject();
        if (point.Derived.Count > 0)
        {
            json.WriteStartObject("derived"u8);
            foreach (var derived in point.Derived)
            {
                Number(derived.Name, derived.Value);
            }

            json.WriteEndObject();
        }

        Correlations("correlations", point.Correlations, point.Names);
        Correlations("monte_carlo_correlations", point.MonteCarlo?.Correlations ?? [], point.Names);
        json.WriteEndObject();
    }

    public void Findings(IEnumerable<Finding> findings) => Objects("findings", findings, finding =>
    {
        json.WriteString("code"u8, finding.Code);
        json.WriteString("severity"u8, finding.Severity.Keyword());
        json.WriteString("clause"u8, finding.Clause);
        json.WriteString("message"u8, finding.Message);
    });

    public void Curve(CurveResult curve)
    {
        json.WriteStartObject();
        json.WriteString("curve", curve.Curve);
        json.WriteString("conversion", curve.Views is [var first, ..] ? first.Flow.Conversion : null);
        Findings(curve.Findings);
        Results("best_efficiency", curve.BestEfficiency);
        Results("duty", curve.Duty);
        Number("probability_of_conformity", curve.Probability());
        if (curve.MonteCarloProbability is not null)
        {
            Number("first_order_probability_of_conformity", curve.ProbabilityOfConformity);
        }

        json.WriteString("verdict", curve.Verdict?.Keyword());
        json.WriteEndObject();
    }

    public void Results(string key, IReadOnlyList<NamedResult> results)
    {
        json.WriteStartObject(key);
        foreach (var result in results)
        {
            Result(result.Name, result.Estimate, result.Budget, result.MonteCarlo);
        }

        json.WriteEndObject();
    }

    private void ResultsOf(PointResult point, string key, string? conversion)
    {
        json.WriteStartObject(key);
        for (var i = 0; i < point.Estimates.Length; i++)
        {
            if (point.Names[i].Conversion == conversion)
            {
                Result(point.Names[i], point.Estimates.Span[i], point.Budgets.Count > 0 ? point.Budgets[i] : null,
                    point.MonteCarlo?.Results[i]);
            }
        }

        json.WriteEndObject();
    }

    private void Result(ResultName name, Estimate estimate, IReadOnlyList<BudgetLine>? budget, MonteCarloResult? monteCarlo)
    {
        json.WriteStartObject(name.Name);
        Number("value", estimate.Value);
        json.WriteString("unit"u8, name.Unit);
        Number("u", estimate.StandardUncertainty);
        Number("dof", estimate.DegreesOfFreedom);
        Number("k", estimate.CoverageFactor);
        Number("U", estimate.ExpandedUncertainty);
        if (campaign.Method.ReportsBiasAndPrecision)
        {
            Number("precision_index", estimate.PrecisionIndex);
            Number("precision_dof", estimate.PrecisionDegreesOfFreedom);
            Number("bias_limit", estimate.BiasLimit);
            Number("bias_and_precision", estimate.BiasAndPrecision);
        }

        if (budget is not null)
        {
            Objects("budget", budget, BudgetLine);
        }

        if (monteCarlo is not null)
        {
            MonteCarlo(monteCarlo);
        }

        json.WriteEndObject();
    }

    private void BudgetLine(BudgetLine line)
    {
        json.WriteString("input"u8, line.Input);
        json.WriteString("type"u8, line.Type == EvaluationType.A ? "A"u8 : "B"u8);
        Number("contribution", line.Contribution);
        Number("share", line.Share);
        if (line.IsDefault)
        {
            json.WriteBoolean("default"u8, true);
        }
    }

    private void MonteCarlo(MonteCarloResult result)
    {
        json.WriteStartObject("monte_carlo");
        json.WriteNumber("trials", result.Trials);
        json.WriteNumber("failed", result.Failed);
        Number("mean", result.Mean);
        Number("u", result.StandardUncertainty);
        Number("probability", result.Probability);
        Number("low", result.Low);
        Number("high", result.High);
        Number("shortest_low", result.ShortestLow);
        Number("shortest_high", result.ShortestHigh);
        Number("interval_error_bound", result.IntervalErrorBound);
        Number("tolerance", result.Tolerance);
        json.WriteBoolean("first_order_valid", result.FirstOrderValid);
        if (result.Note is not null)
        {
            json.WriteString("note", result.Note);
        }

        if (result.Sobol is not null)
        {
            Objects("sobol", result.Sobol, index =>
            {
                json.WriteString("input", index.Input);
                json.WriteString("type", index.Type.ToString());
                Number("first", index.First);
                Number("total", index.Total);
            });
        }

        json.WriteEndObject();
    }

    private void Correlations(string key, IReadOnlyList<ResultCorrelation> correlations, IReadOnlyList<ResultName> names)
    {
        if (correlations.Count > 0)
        {
            Objects(key, correlations, correlation =>
            {
                json.WriteString("first"u8, names[correlation.First].FullName);
                json.WriteString("second"u8, names[correlation.Second].FullName);
                Number("coefficient", correlation.Coefficient);
            });
        }
    }

    private void Objects<T>(string key, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void Number(string key, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            // Adding zero turns −0 into 0.
            json.WriteNumber(key, number + 0.0);
        }
        else
        {
            json.WriteNull(key);
        }
    }
}

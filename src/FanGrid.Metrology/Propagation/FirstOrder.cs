using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FanGrid.Metrology;

/// <summary>The law of propagation of uncertainty (JCGM 100, 5) with exact sensitivities, four results at a time.</summary>
internal sealed class FirstOrder(Measurement measurement)
{
    private const int Lanes = Sensitivities.Lanes;

    public Sensitivities Sensitivities { get; } = new(measurement);

    /// <summary>Fills <paramref name="estimates"/>, and <paramref name="budgets"/> unless it is empty.</summary>
    public void Evaluate(ReadOnlySpan<Real> results, Coverage coverage, Span<Estimate> estimates, Span<BudgetLine[]> budgets = default)
    {
        for (var start = 0; start < results.Length; start += Sensitivities.MaxResults)
        {
            var batch = results.Slice(start, Math.Min(Sensitivities.MaxResults, results.Length - start));
            Sensitivities.Find(batch);
            Combine(batch, coverage, estimates[start..]);
            for (var r = 0; r < batch.Length && !budgets.IsEmpty; r++)
            {
                budgets[start + r] = Budget(r, estimates[start + r].StandardUncertainty);
            }
        }
    }

    /// <summary>The correlation coefficients of up to 32 results.</summary>
    public double[,] Correlations(ReadOnlySpan<Real> results)
    {
        Sensitivities.Find(results);
        var matrix = new double[results.Length, results.Length];
        Span<double> variances = stackalloc double[Sensitivities.MaxResults];
        for (var i = 0; i < results.Length; i++)
        {
            variances[i] = Covariance(i, i);
            matrix[i, i] = 1;
            for (var j = 0; j < i; j++)
            {
                var scale = Math.Sqrt(variances[i] * variances[j]);
                matrix[i, j] = matrix[j, i] = scale > 0 ? Math.Clamp(Covariance(i, j) / scale, -1, 1) : 0;
            }
        }

        return matrix;
    }

    private double Covariance(int i, int j)
    {
        double sum = 0;
        for (var variate = 0; variate < measurement.VariateCount; variate++)
        {
            sum += Sensitivities.Effect(variate, i) * Sensitivities.Effect(variate, j);
        }

        return sum;
    }

    /// <summary>Adds the variances, and the terms of the Welch–Satterthwaite formula (JCGM 100, G.4.1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(ReadOnlySpan<Real> results, Coverage coverage, Span<Estimate> estimates)
    {
        var effects = Sensitivities.Effects;
        var width = Sensitivities.Width;
        for (var w = 0; w < width; w++)
        {
            Vector256<double> total = default, totalTerms = default, typeA = default, typeATerms = default;
            foreach (var (source, first, variates) in measurement.Components)
            {
                var variance = Vector256<double>.Zero;
                for (var variate = first; variate < first + variates; variate++)
                {
                    var effect = effects[variate * width + w];
                    variance += effect * effect;
                }

                var term = variance * variance * source.InverseDegreesOfFreedom;
                total += variance;
                totalTerms += term;
                if (source.Type == EvaluationType.A)
                {
                    typeA += variance;
                    typeATerms += term;
                }
            }

            Vector256<double> u = Vector256.Sqrt(total), s = Vector256.Sqrt(typeA);
            Vector256<double> dof = Effective(total, totalTerms), dofA = Effective(typeA, typeATerms);
            for (int lane = 0, r = w * Lanes; lane < Lanes && r < results.Length; lane++, r++)
            {
                // Adding zero turns −0 into 0.
                estimates[r] = new Estimate(results[r].Value + 0.0, u[lane], dof[lane], coverage.Factor(dof[lane]), s[lane], dofA[lane]);
            }
        }

        static Vector256<double> Effective(Vector256<double> variance, Vector256<double> terms) => Vector256.ConditionalSelect(
            Vector256.GreaterThan(terms, Vector256<double>.Zero), variance * variance / terms, Vector256.Create(double.PositiveInfinity));
    }

    private BudgetLine[] Budget(int result, double uncertainty)
    {
        var components = measurement.Components;
        var ranked = components.Length <= 256 ? stackalloc (double, int)[components.Length] : new (double, int)[components.Length];
        var effects = MemoryMarshal.Cast<Vector256<double>, double>(Sensitivities.Effects);
        var count = 0;
        var stride = Sensitivities.Width * Lanes;
        for (var c = 0; c < components.Length; c++)
        {
            double variance = 0;
            for (var variate = components[c].FirstVariate; variate < components[c].FirstVariate + components[c].Variates; variate++)
            {
                var effect = effects[variate * stride + result];
                variance += effect * effect;
            }

            // An input that cancels leaves only rounding error, which is no line of a budget.
            if (variance > 1e-20 * uncertainty * uncertainty)
            {
                ranked[count++] = (-variance, c);
            }
        }

        Rank(ranked[..count]);
        var lines = new BudgetLine[count];
        for (var i = 0; i < count; i++)
        {
            var variance = -ranked[i].Item1;
            var source = components[ranked[i].Item2].Source;
            lines[i] = new BudgetLine(source.Name, source.Type, Math.Sqrt(variance), variance / (uncertainty * uncertainty),
                source.IsDefault);
        }

        return lines;
    }

    /// <summary>Sorts by the first item; the second ascends already. A point's few lines do not repay a general sort.</summary>
    private static void Rank(Span<(double Key, int)> lines)
    {
        if (lines.Length > 32)
        {
            lines.Sort();
            return;
        }

        for (var i = 1; i < lines.Length; i++)
        {
            var line = lines[i];
            var at = i;
            for (; at > 0 && lines[at - 1].Key > line.Key; at--)
            {
                lines[at] = lines[at - 1];
            }

            lines[at] = line;
        }
    }
}

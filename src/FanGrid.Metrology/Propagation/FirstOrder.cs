using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FanGrid.Metrology;

/// <summary>
/// The law of propagation of uncertainty (JCGM 100, 5) with exact sensitivities. One backward sweep of the tape carries
/// the derivatives of many results at once, a result to a SIMD lane.
/// </summary>
internal sealed class FirstOrder(Measurement measurement)
{
    private const int Lanes = 4;
    private const int MaxResultsASweep = 32;

    private Vector256<double>[] _adjoints = [];
    private Vector256<double>[] _effects = [];
    private bool[] _reached = [];
    private int _width;

    /// <summary>Fills <paramref name="estimates"/>, and <paramref name="budgets"/> unless it is empty.</summary>
    public void Evaluate(ReadOnlySpan<Real> results, Coverage coverage, Span<Estimate> estimates, Span<BudgetLine[]> budgets = default)
    {
        for (var start = 0; start < results.Length; start += MaxResultsASweep)
        {
            var batch = results.Slice(start, Math.Min(MaxResultsASweep, results.Length - start));
            Sweep(batch);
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
        Sweep(results);
        var matrix = new double[results.Length, results.Length];
        for (var i = 0; i < results.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var scale = Math.Sqrt(Covariance(i, i) * Covariance(j, j));
                matrix[i, j] = matrix[j, i] = i == j ? 1 : scale > 0 ? Math.Clamp(Covariance(i, j) / scale, -1, 1) : 0;
            }
        }

        return matrix;
    }

    private double Covariance(int i, int j)
    {
        double sum = 0;
        for (var variate = 0; variate < measurement.VariateCount; variate++)
        {
            sum += Effect(variate, i) * Effect(variate, j);
        }

        return sum;
    }

    private double Effect(int variate, int result) => _effects[variate * _width + result / Lanes][result % Lanes];

    /// <summary>Finds by how much each unit variate moves each result.</summary>
    private void Sweep(ReadOnlySpan<Real> results)
    {
        var steps = measurement.Tape.Steps;
        var width = _width = (results.Length + Lanes - 1) / Lanes;
        var adjoints = Reserve(ref _adjoints, steps.Length * width);
        var reached = Reserve(ref _reached, steps.Length);
        reached.Clear();
        for (var r = 0; r < results.Length; r++)
        {
            if (results[r].Tape is not null)
            {
                var node = measurement.Tape.NodeOf(results[r]);
                var row = adjoints.Slice(node * width, width);
                if (!reached[node])
                {
                    row.Clear();
                    reached[node] = true;
                }

                MemoryMarshal.Cast<Vector256<double>, double>(row)[r] = 1;
            }
        }

        for (var node = steps.Length - 1; node >= 0; node--)
        {
            if (reached[node])
            {
                ref readonly var step = ref steps[node];
                ref var row = ref adjoints[node * width];
                Pass(ref row, step.A, step.SlopeA, adjoints, reached, width);
                Pass(ref row, step.B, step.SlopeB, adjoints, reached, width);
            }
        }

        var effects = Reserve(ref _effects, measurement.VariateCount * width);
        effects.Clear();
        foreach (var link in measurement.Links)
        {
            for (var w = 0; w < width && reached[link.Node]; w++)
            {
                effects[link.Variate * width + w] += adjoints[link.Node * width + w] * link.Scale;
            }
        }
    }

    /// <summary>A slope of zero passes nothing on, so a NaN in a branch that was not taken stays there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass(ref Vector256<double> row, int operand, double slope, Span<Vector256<double>> adjoints, Span<bool> reached, int width)
    {
        if (operand == Tape.None || slope == 0)
        {
            return;
        }

        ref var target = ref adjoints[operand * width];
        var factor = Vector256.Create(slope);
        var keep = reached[operand] ? Vector256<double>.AllBitsSet : Vector256<double>.Zero;
        reached[operand] = true;
        for (nint w = 0; w < width; w++)
        {
            Unsafe.Add(ref target, w) = Unsafe.Add(ref row, w) * factor + (Unsafe.Add(ref target, w) & keep);
        }
    }

    /// <summary>Adds the variances, and the terms of the Welch–Satterthwaite formula (JCGM 100, G.4.1).</summary>
    private void Combine(ReadOnlySpan<Real> results, Coverage coverage, Span<Estimate> estimates)
    {
        for (var w = 0; w < _width; w++)
        {
            Vector256<double> total = default, totalTerms = default, typeA = default, typeATerms = default;
            foreach (var (source, first, variates) in measurement.Components)
            {
                var variance = Vector256<double>.Zero;
                for (var variate = first; variate < first + variates; variate++)
                {
                    var effect = _effects[variate * _width + w];
                    variance += effect * effect;
                }

                var term = variance * variance * (1 / source.DegreesOfFreedom);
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
        var lines = new List<BudgetLine>(measurement.Components.Length);
        foreach (var (source, first, variates) in measurement.Components)
        {
            double variance = 0;
            for (var variate = first; variate < first + variates; variate++)
            {
                variance += Effect(variate, result) * Effect(variate, result);
            }

            // An input that cancels leaves only rounding error, which is no line of a budget.
            var share = variance / (uncertainty * uncertainty);
            if (share > 1e-20)
            {
                var place = lines.Count;
                while (place > 0 && lines[place - 1].Share < share)
                {
                    place--;
                }

                lines.Insert(place, new BudgetLine(source.Name, source.Type, Math.Sqrt(variance), share, source.IsDefault));
            }
        }

        return [.. lines];
    }

    private static Span<T> Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = GC.AllocateUninitializedArray<T>(length + length / 2);
        }

        return buffer.AsSpan(0, length);
    }
}

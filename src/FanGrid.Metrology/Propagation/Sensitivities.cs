using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FanGrid.Metrology;

/// <summary>
/// By how much each unit variate moves each of some results, from the exact derivatives on the tape. A point has few inputs,
/// so its derivatives go forward as dual numbers, an input to a SIMD lane. A curve has many, so they go backward, a result
/// to a lane. Either way a slope of zero passes nothing on, so a NaN in a branch that was not taken stays there.
/// </summary>
internal sealed class Sensitivities(Measurement measurement)
{
    public const int Lanes = 4;
    public const int MaxResults = 32;

    private const int MaxForwardInputs = 48;

    /// <summary>Few models have fewer inputs than these vectors hold, and a loop over so few would cost more than their sums.</summary>
    private const int LeastWidth = 3;

    private readonly VectorScratch _derivatives = new();
    private readonly VectorScratch _effects = new();
    private BackwardSweep? _backward;

    /// <summary>The vectors that the results take.</summary>
    public int Width { get; private set; }

    /// <summary>For each variate, <see cref="Width"/> vectors.</summary>
    public ReadOnlySpan<Vector256<double>> Effects => _effects.Vectors;

    public double Effect(int variate, int result) => _effects.Numbers[variate * Width * Lanes + result];

    public void Find(ReadOnlySpan<Real> results)
    {
        Width = (results.Length + Lanes - 1) / Lanes;
        var effects = _effects.Reserve(measurement.VariateCount * Width);
        effects.Clear();
        if (measurement.Tape.Inputs <= MaxForwardInputs)
        {
            Forward(results, _effects.Numbers);
        }
        else
        {
            (_backward ??= new BackwardSweep(measurement)).Run(results, Width, effects);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(ReadOnlySpan<Real> results, Span<double> effects)
    {
        var steps = measurement.Tape.Steps;
        nint width = Math.Max(LeastWidth, (measurement.Tape.Inputs + Lanes - 1) / Lanes);

        // Row 0 is zero, and stands for every operand that is absent or passes nothing on; node n has row n + 1.
        var rows = _derivatives.Reserve((steps.Length + 1) * (int)width);
        rows[..(int)width].Clear();
        ref var first = ref rows[0];
        for (var node = 0; node < steps.Length; node++)
        {
            ref readonly var step = ref steps[node];
            ref var row = ref Unsafe.Add(ref first, (node + 1) * width);
            ref var a = ref Unsafe.Add(ref first, step.SlopeA == 0 ? 0 : (step.A + 1) * width);
            ref var b = ref Unsafe.Add(ref first, step.SlopeB == 0 ? 0 : (step.B + 1) * width);
            Vector256<double> slopeA = Vector256.Create(step.SlopeA), slopeB = Vector256.Create(step.B == Tape.None ? 0 : step.SlopeB);
            row = a * slopeA + b * slopeB;
            Unsafe.Add(ref row, 1) = Unsafe.Add(ref a, 1) * slopeA + Unsafe.Add(ref b, 1) * slopeB;
            Unsafe.Add(ref row, 2) = Unsafe.Add(ref a, 2) * slopeA + Unsafe.Add(ref b, 2) * slopeB;
            for (nint w = LeastWidth; w < width; w++)
            {
                Unsafe.Add(ref row, w) = Unsafe.Add(ref a, w) * slopeA + Unsafe.Add(ref b, w) * slopeB;
            }

            if (step.Operation == Operation.Input)
            {
                Unsafe.Add(ref Unsafe.As<Vector256<double>, double>(ref row), step.C) = 1;
            }
        }

        var derivatives = _derivatives.Numbers;
        Span<int> starts = stackalloc int[MaxResults];
        for (var r = 0; r < results.Length; r++)
        {
            starts[r] = results[r].Tape is null ? 0 : (measurement.Tape.NodeOf(results[r]) + 1) * (int)width * Lanes;
        }

        foreach (var link in measurement.Links)
        {
            var ofInput = derivatives[steps[link.Node].C..];
            var ofVariate = effects.Slice(link.Variate * Width * Lanes, results.Length);
            for (var r = 0; r < ofVariate.Length; r++)
            {
                ofVariate[r] += ofInput[starts[r]] * link.Scale;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    private Vector256<double>[] _derivatives = [];
    private Vector256<double>[] _effects = [];
    private bool[] _reached = [];

    /// <summary>The vectors that the results take.</summary>
    public int Width { get; private set; }

    /// <summary>For each variate, <see cref="Width"/> vectors.</summary>
    public ReadOnlySpan<Vector256<double>> Effects => _effects;

    public double Effect(int variate, int result) =>
        MemoryMarshal.Cast<Vector256<double>, double>(_effects)[variate * Width * Lanes + result];

    public void Find(ReadOnlySpan<Real> results)
    {
        Width = (results.Length + Lanes - 1) / Lanes;
        var effects = Reserve(ref _effects, measurement.VariateCount * Width);
        effects.Clear();
        if (measurement.Tape.Inputs <= MaxForwardInputs)
        {
            Forward(results, MemoryMarshal.Cast<Vector256<double>, double>(effects));
        }
        else
        {
            Backward(results, effects);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(ReadOnlySpan<Real> results, Span<double> effects)
    {
        var steps = measurement.Tape.Steps;
        nint width = Math.Max(1, (measurement.Tape.Inputs + Lanes - 1) / Lanes);

        // Row 0 is zero, and stands for every operand that is absent or passes nothing on; node n has row n + 1.
        var rows = Reserve(ref _derivatives, (steps.Length + 1) * (int)width);
        rows[..(int)width].Clear();
        ref var first = ref rows[0];
        for (var node = 0; node < steps.Length; node++)
        {
            ref readonly var step = ref steps[node];
            ref var row = ref Unsafe.Add(ref first, (node + 1) * width);
            ref var a = ref Unsafe.Add(ref first, step.SlopeA == 0 ? 0 : (step.A + 1) * width);
            ref var b = ref Unsafe.Add(ref first, step.SlopeB == 0 ? 0 : (step.B + 1) * width);
            Vector256<double> slopeA = Vector256.Create(step.SlopeA), slopeB = Vector256.Create(step.B == Tape.None ? 0 : step.SlopeB);
            for (nint w = 0; w < width; w++)
            {
                Unsafe.Add(ref row, w) = Unsafe.Add(ref a, w) * slopeA + Unsafe.Add(ref b, w) * slopeB;
            }

            if (step.Operation == Operation.Input)
            {
                Unsafe.Add(ref Unsafe.As<Vector256<double>, double>(ref row), step.C) = 1;
            }
        }

        var derivatives = MemoryMarshal.Cast<Vector256<double>, double>(rows);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(ReadOnlySpan<Real> results, Span<Vector256<double>> effects)
    {
        var steps = measurement.Tape.Steps;
        var (width, last) = (Width, Tape.None);
        var adjoints = Reserve(ref _derivatives, steps.Length * width);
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
                    (reached[node], last) = (true, Math.Max(last, node));
                }

                MemoryMarshal.Cast<Vector256<double>, double>(row)[r] = 1;
            }
        }

        for (var node = last; node >= 0; node = node > 0 && reached[node - 1] ? node - 1 : reached[..node].LastIndexOf(true))
        {
            ref readonly var step = ref steps[node];
            ref var row = ref adjoints[node * width];
            Pass(ref row, step.A, step.SlopeA, adjoints, reached, width);
            Pass(ref row, step.B, step.SlopeB, adjoints, reached, width);
        }

        foreach (var link in measurement.Links)
        {
            for (var w = 0; w < width && reached[link.Node]; w++)
            {
                effects[link.Variate * width + w] += adjoints[link.Node * width + w] * link.Scale;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass(ref Vector256<double> row, int operand, double slope, Span<Vector256<double>> adjoints, Span<bool> reached,
        int width)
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

    private static Span<T> Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = GC.AllocateUninitializedArray<T>(length + length / 2);
        }

        return buffer.AsSpan(0, length);
    }
}

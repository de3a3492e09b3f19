using System.Numerics;
using System.Runtime.CompilerServices;
using Lane = System.Numerics.Vector<double>;

namespace FanGrid.Metrology;

/// <summary>Runs a <see cref="LaneProgram"/> on one block of trials. A trial's result never depends on its neighbours.</summary>
internal sealed unsafe class LaneMachine(LaneProgram program) : IDisposable
{
    private readonly Block _secant = new(2);

    /// <summary>The program's blocks; the caller fills those of the variates.</summary>
    public Block Blocks { get; } = new(program.Blocks);

    public double* Result(int index) => Blocks[program.Results[index]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        var code = program.Instructions;
        var memory = Blocks[0];
        int iterationStart = 0, round = 0;
        for (var next = 0; next < code.Length; next++)
        {
            ref readonly var instruction = ref code[next];
            double* a = memory + (nint)instruction.A * Block.Trials, b = memory + (nint)instruction.B * Block.Trials;
            var target = memory + (nint)instruction.Target * Block.Trials;
            switch (instruction.Operation)
            {
                case Operation.ScaledProduct: Map<Kernels.ScaledProduct>(target, a, b, instruction); break;
                case Operation.Affine: Map<Kernels.Affine>(target, a, a, instruction); break;
                case Operation.ScaleAdd: Map<Kernels.ScaleAdd>(target, a, b, instruction); break;
                case Operation.Divide: Map<Kernels.Divide>(target, a, b, instruction); break;
                case Operation.Inverse: Map<Kernels.Inverse>(target, a, a, instruction); break;
                case Operation.Sqrt: Map<Kernels.Sqrt>(target, a, a, instruction); break;
                case Operation.Exp: Exp(target, a); break;
                case Operation.Log: Log(target, a); break;
                case Operation.Sin: Sin(target, a); break;
                case Operation.Choose: Choose(target, a, b, memory + (nint)instruction.C * Block.Trials); break;
                case Operation.Constant: new Span<double>(target, Block.Trials).Fill(instruction.Constant); break;
                case Operation.Unknown:
                    new Span<double>(a, Block.Trials).CopyTo(new Span<double>(target, Block.Trials));
                    (iterationStart, round) = (next, 0);
                    break;
                case Operation.Settle when !Settle(target, a, b, round++):
                    next = iterationStart;
                    break;
            }
        }
    }

    public void Dispose()
    {
        Blocks.Dispose();
        _secant.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Map<TKernel>(double* target, double* a, double* b, in Instruction instruction)
        where TKernel : struct, IKernel
    {
        Lane slope = new(instruction.Slope), constant = new(instruction.Constant);
        nint width = Lane.Count;
        for (var end = target + Block.Trials; target < end; target += 4 * width, a += 4 * width, b += 4 * width)
        {
            TKernel.Apply(Vector.Load(a), Vector.Load(b), slope, constant).Store(target);
            TKernel.Apply(Vector.Load(a + width), Vector.Load(b + width), slope, constant).Store(target + width);
            TKernel.Apply(Vector.Load(a + 2 * width), Vector.Load(b + 2 * width), slope, constant).Store(target + 2 * width);
            TKernel.Apply(Vector.Load(a + 3 * width), Vector.Load(b + 3 * width), slope, constant).Store(target + 3 * width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Exp(double* target, double* a)
    {
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            Elementary.Exp(Vector.Load(a + i)).Store(target + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Log(double* target, double* a)
    {
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            Elementary.Log(Vector.Load(a + i)).Store(target + i);
        }
    }

    /// <summary>No test method has a sine, so the runtime's scalar one will do.</summary>
    private static void Sin(double* target, double* a)
    {
        for (var i = 0; i < Block.Trials; i++)
        {
            target[i] = Math.Sin(a[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Choose(double* target, double* then, double* otherwise, double* tests)
    {
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            var test = Vector.Load(tests + i);
            var chosen = Vector.ConditionalSelect(Vector.GreaterThan(test, Lane.Zero), Vector.Load(then + i), Vector.Load(otherwise + i));
            (chosen | Vector.IsNaN(test)).Store(target + i);
        }
    }

    /// <summary>
    /// One round of <see cref="FixedPoint"/>. A lane that has settled keeps its unknown and its history, so later rounds
    /// give it the same solution again. True once every lane has settled or failed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Settle(double* solutions, double* images, double* unknowns, int round)
    {
        double* lastXs = _secant[0], lastResiduals = _secant[1];
        var open = Vector<long>.Zero;
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            Lane x = Vector.Load(unknowns + i), image = Vector.Load(images + i), residual = image - x;
            if (round == 0)
            {
                x.Store(lastXs + i);
                residual.Store(lastResiduals + i);
                image.Store(unknowns + i);
                continue;
            }

            Lane lastX = Vector.Load(lastXs + i), lastResidual = Vector.Load(lastResiduals + i);
            var improved = Vector.ConditionalSelect(
                Vector.Equals(residual, lastResidual), image, x - residual * (x - lastX) / (residual - lastResidual));
            var moving = Vector.GreaterThan(Vector.Abs(residual), Vector.Abs(x) * FixedPoint.ResidualTolerance);
            (improved | Vector.AsVectorDouble(moving)).Store(solutions + i);
            Vector.ConditionalSelect(moving, x, lastX).Store(lastXs + i);
            Vector.ConditionalSelect(moving, residual, lastResidual).Store(lastResiduals + i);
            Vector.ConditionalSelect(moving, improved, x).Store(unknowns + i);
            open |= moving;
        }

        return round == FixedPoint.MaxRounds || (round > 0 && open == Vector<long>.Zero);
    }
}

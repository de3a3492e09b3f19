using System.Numerics;
using System.Runtime.CompilerServices;
using Lane = System.Numerics.Vector<double>;

namespace FanGrid.Metrology;

/// <summary>
/// The functions of <see cref="Elementary"/> over a block, with the same bits. Each goes in two passes, since the processor
/// overlaps more rounds of a short loop. The target may be the operand.
/// </summary>
internal static unsafe class BlockMath
{
    private const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    [MethodImpl(HotLoop)]
    public static void Exp(double* target, double* x, double* spare)
    {
        var ordinary = Vector<long>.AllBitsSet;
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            ordinary &= Elementary.IsInRangeOfExp(Vector.Load(x + i));
        }

        if (Vector.AllWhereAllBitsSet(ordinary))
        {
            ExpInRange(target, x, spare);
            return;
        }

        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            Elementary.Exp(Vector.Load(x + i)).Store(target + i);
        }
    }

    [MethodImpl(HotLoop)]
    public static void ExpInRange(double* target, double* x, double* spare)
    {
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            Elementary.SplitForExp(Vector.Load(x + i), out var power).Store(target + i);
            power.Store(spare + i);
        }

        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            (Elementary.ExpOfRest(Vector.Load(target + i)) * Vector.Load(spare + i)).Store(target + i);
        }
    }

    [MethodImpl(HotLoop)]
    public static void Log(double* target, double* x, double* spare)
    {
        var ordinary = Vector<long>.AllBitsSet;
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            ordinary &= Elementary.IsInRangeOfLog(Vector.Load(x + i));
        }

        if (Vector.AllWhereAllBitsSet(ordinary))
        {
            LogInRange(target, x, spare, Block.Trials, factor: 1, most: double.MaxValue);
            return;
        }

        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            Elementary.Log(Vector.Load(x + i)).Store(target + i);
        }
    }

    /// <summary>The logarithms of the first <paramref name="count"/>, times a factor, and no more than <paramref name="most"/>.</summary>
    [MethodImpl(HotLoop)]
    public static void LogInRange(double* target, double* x, double* spare, nint count, double factor, double most)
    {
        for (nint i = 0; i < count; i += Lane.Count)
        {
            Elementary.SplitForLog(Vector.Load(x + i), out var k).Store(target + i);
            k.Store(spare + i);
        }

        Lane factors = new(factor), limit = new(most);
        for (nint i = 0; i < count; i += Lane.Count)
        {
            Vector.MinNative(Elementary.LogOfParts(Vector.Load(target + i), Vector.Load(spare + i)) * factors, limit).Store(target + i);
        }
    }
}

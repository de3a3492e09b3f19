using System.Numerics;
using System.Runtime.CompilerServices;
using Lane = System.Numerics.Vector<double>;

namespace FanGrid.Metrology;

/// <summary>Turns uniform numbers into a block of unit errors of each distribution, with no rejection and no branch.</summary>
internal static unsafe class Draws
{
    /// <summary>
    /// Fills a block. The errors have unit variance where their degrees of freedom are infinite, and else unit scale:
    /// a normal error is then Student's t (JCGM 101, 6.4.9.7), and the others have limits that are not exactly known (6.4.3).
    /// </summary>
    public static void Fill(Distribution distribution, double degreesOfFreedom, RandomStream stream, double* block, double* spare)
    {
        stream.FillUniform(block);
        switch (distribution)
        {
            case Distribution.Normal or Distribution.StudentT when double.IsFinite(degreesOfFreedom):
                Student(block, spare, stream, degreesOfFreedom);
                break;
            case Distribution.Normal or Distribution.StudentT:
                Normal(block, spare);
                break;
            case Distribution.Rectangular:
                Trapezoid(block, block, 1);
                break;
            case Distribution.Triangular or Distribution.Trapezoidal:
                stream.FillUniform(spare);
                Trapezoid(block, spare, distribution == Distribution.Triangular ? 0 : Math.Sqrt(0.5));
                break;
            default:
                Swing(block, distribution == Distribution.TwoPoint);
                break;
        }

        if (distribution is not (Distribution.Normal or Distribution.StudentT) && double.IsFinite(degreesOfFreedom))
        {
            stream.FillUniform(spare);
            BlurLimits(block, spare, degreesOfFreedom);
        }
    }

    /// <summary>
    /// Ties independent t variates, the k-th drawn with ν + k degrees of freedom, into one multivariate t with ν: given
    /// those before it, each is a t scaled by √((ν + Σx²)/(ν + k)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Join(double* blocks, int variates, double degreesOfFreedom)
    {
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            var sum = new Lane(degreesOfFreedom);
            for (var k = 0; k < variates; k++)
            {
                var place = blocks + k * Block.Trials + i;
                var x = Vector.Load(place) * Vector.SquareRoot(sum * (1 / (degreesOfFreedom + k)));
                x.Store(place);
                sum += x * x;
            }
        }
    }

    /// <summary>Box and Muller's transform, with the angle folded into a quarter turn either side of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Normal(double* block, double* spare)
    {
        const int Half = Block.Trials / 2;
        BlockMath.LogInRange(block, block, spare, Half, factor: -2, most: double.MaxValue);
        for (nint i = 0; i < Half; i += Lane.Count)
        {
            var radius = Vector.SquareRoot(Vector.Load(block + i));
            var angle = (Vector.Load(block + Half + i) - new Lane(0.5)) * (2 * Math.PI);
            var fromAxis = new Lane(Math.PI / 2) - Vector.Abs(angle);
            var sine = Elementary.SinOfQuarterTurn(new Lane(Math.PI / 2) - Vector.Abs(fromAxis)) ^ (angle & new Lane(-0.0));
            (radius * Elementary.SinOfQuarterTurn(fromAxis)).Store(block + i);
            (radius * sine).Store(block + Half + i);
        }
    }

    /// <summary>Bailey's polar form: t = √(ν·(U^(−2/ν) − 1))·sin θ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Student(double* block, double* spare, RandomStream stream, double degreesOfFreedom)
    {
        BlockMath.LogInRange(block, block, spare, Block.Trials, factor: -2 / degreesOfFreedom, most: 700);
        BlockMath.ExpInRange(block, block, spare);
        stream.FillUniform(spare);
        Lane dof = new(degreesOfFreedom), minusDof = -dof;
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            var sine = Elementary.SinOfQuarterTurn((Vector.Load(spare + i) - new Lane(0.5)) * Math.PI);
            (Vector.SquareRoot(Vector.FusedMultiplyAdd(Vector.Load(block + i), dof, minusDof)) * sine).Store(block + i);
        }
    }

    /// <summary>The sum of two rectangles is a trapezoid whose top is β of its base (JCGM 101, 6.4.4).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Trapezoid(double* block, double* second, double beta)
    {
        var limit = Math.Sqrt(6 / (1 + beta * beta));
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            ((Vector.Load(block + i) * (1 + beta) + Vector.Load(second + i) * (1 - beta) - Lane.One) * limit).Store(block + i);
        }
    }

    /// <summary>Scales each error by a rectangular factor whose relative u is 1/√(2ν) (JCGM 100, G.4.2), but never below zero.</summary>
    private static void BlurLimits(double* block, double* uniform, double degreesOfFreedom)
    {
        var halfWidth = Math.Min(1, Math.Sqrt(3 / (2 * degreesOfFreedom)));
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            (Vector.Load(block + i) * (Vector.Load(uniform + i) * (2 * halfWidth) + new Lane(1 - halfWidth))).Store(block + i);
        }
    }

    /// <summary>A sinusoid at a random phase (JCGM 101, 6.4.6), or only its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Swing(double* block, bool signOnly)
    {
        for (nint i = 0; i < Block.Trials; i += Lane.Count)
        {
            var phase = (Vector.Load(block + i) - new Lane(0.5)) * Math.PI;
            (signOnly ? Lane.One | (phase & new Lane(-0.0)) : Elementary.SinOfQuarterTurn(phase) * Math.Sqrt(2)).Store(block + i);
        }
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FanGrid.Metrology;

/// <summary>One recorded operation with its partial derivatives. Where there is no operand b, its slot holds a constant.</summary>
internal struct Step
{
    public Operation Operation;
    public int A;
    public int B;

    /// <summary>The test of a choice, or the number of an input.</summary>
    public int C;
    public double SlopeA;
    public double SlopeB;

    public readonly double Constant => SlopeB;
}

/// <summary>The operations that led from a measurement's inputs to its results, in order.</summary>
internal sealed class Tape
{
    public const int None = -1;

    private Step[] _steps = [];
    private TapeNode[] _nodes = [];

    public int Count { get; private set; }

    public int Inputs { get; private set; }

    /// <summary>True while an iteration records, since each round overwrites the last.</summary>
    public bool IsIterating { get; set; }

    public ReadOnlySpan<Step> Steps => _steps.AsSpan(0, Count);

    public void RewindTo(int count) => Count = count;

    public void Clear() => (Count, Inputs) = (0, 0);

    public Real RecordInput(double value)
    {
        var input = Record(Operation.Input, value, None, 0, None, value);
        _steps[input.Node].C = Inputs++;
        return input;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real Record(Operation operation, double value, int a, double slopeA, int b, double slopeB)
    {
        var node = Count++;
        if (node == _steps.Length)
        {
            Grow();
        }

        ref var step = ref _steps[node];
        step.Operation = operation;
        step.A = a;
        step.B = b;
        step.C = None;
        step.SlopeA = slopeA;
        step.SlopeB = slopeB;
        return new Real(value, _nodes[node]);
    }

    public Real RecordConstant(double value) => Record(Operation.Constant, value, None, 0, None, value);

    public Real RecordChoice(double value, Real test, Real then, Real otherwise)
    {
        var taken = test.Value > 0 ? 1 : 0;
        var choice = Record(Operation.Choose, value, Place(then), taken, Place(otherwise), 1 - taken);
        _steps[choice.Node].C = test.Node;
        return choice;
    }

    /// <summary>The node of a number that must be on this tape.</summary>
    public int NodeOf(Real x)
    {
        if (x.Tape != this)
        {
            ThrowForeign();
        }

        return x.Node;
    }

    /// <summary>The node of a number, which is recorded first if it is a plain value.</summary>
    public int Place(Real x) => x.Tape is null ? RecordConstant(x.Value).Node : NodeOf(x);

    [DoesNotReturn]
    public static void ThrowForeign() =>
        throw new InvalidOperationException(
            "These numbers belong to different measurements. Make all inputs of a formula from one Measurement.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var made = _steps.Length;
        Array.Resize(ref _steps, Math.Max(128, 2 * made));
        Array.Resize(ref _nodes, _steps.Length);
        for (var index = made; index < _nodes.Length; index++)
        {
            _nodes[index] = new TapeNode(this, index);
        }
    }
}

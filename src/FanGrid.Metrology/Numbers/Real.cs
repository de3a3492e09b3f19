using System.Runtime.CompilerServices;

namespace FanGrid.Metrology;

/// <summary>
/// The number type that every formula is written in. Made from a <see cref="double"/> it is a plain value. Made by a
/// <see cref="Measurement"/> it also records each operation, and that record gives the exact sensitivities and the
/// program that Monte Carlo runs on SIMD lanes.
/// </summary>
/// <remarks>
/// A branch on <see cref="Value"/> is decided once, at the estimates. Use <see cref="IfPositive"/> for a branch that
/// each Monte Carlo trial must decide for itself.
/// </remarks>
public readonly struct Real
{
    // Two words travel in registers. With the tape and the place as fields of their own, every result would go through memory.
    private readonly TapeNode? _node;

    internal Real(double value, TapeNode? node) => (Value, _node) = (value, node);

    /// <summary>The value at the estimates of the inputs.</summary>
    public double Value { get; }

    internal Tape? Tape => _node?.Tape;

    internal int Node => _node?.Index ?? Tape.None;

    /// <summary>An exactly known value.</summary>
    public static implicit operator Real(double value) => new(value, null);

    /// <summary>The negative.</summary>
    public static Real operator -(Real x) => x.Affine(-x.Value, -1, 0);

    /// <summary>The sum.</summary>
    public static Real operator +(Real a, Real b) =>
        b._node is null ? a.Affine(a.Value + b.Value, 1, b.Value)
        : a._node is null ? b.Affine(a.Value + b.Value, 1, a.Value)
        : a._node.Tape.Record(Operation.Add, a.Value + b.Value, a._node.Index, 1, a._node.Beside(b._node), 1);

    /// <summary>The difference.</summary>
    public static Real operator -(Real a, Real b) =>
        b._node is null ? a.Affine(a.Value - b.Value, 1, -b.Value)
        : a._node is null ? b.Affine(a.Value - b.Value, -1, a.Value)
        : a._node.Tape.Record(Operation.Subtract, a.Value - b.Value, a._node.Index, 1, a._node.Beside(b._node), -1);

    /// <summary>The product.</summary>
    public static Real operator *(Real a, Real b) =>
        b._node is null ? a.Affine(a.Value * b.Value, b.Value, 0)
        : a._node is null ? b.Affine(a.Value * b.Value, a.Value, 0)
        : a._node.Tape.Record(Operation.Multiply, a.Value * b.Value, a._node.Index, b.Value, a._node.Beside(b._node), a.Value);

    /// <summary>The quotient.</summary>
    public static Real operator /(Real a, Real b)
    {
        double quotient = a.Value / b.Value;
        double inverse = 1 / b.Value;
        return b._node is null ? a.Affine(quotient, inverse, 0)
            : a._node is null ? b._node.Tape.Record(Operation.Inverse, quotient, b._node.Index, -quotient * inverse, Tape.None, a.Value)
            : a._node.Tape.Record(Operation.Divide, quotient, a._node.Index, inverse, a._node.Beside(b._node), -quotient * inverse);
    }

    /// <summary>x².</summary>
    public static Real Square(Real x) => x * x;

    /// <summary>√x.</summary>
    public static Real Sqrt(Real x)
    {
        var root = Math.Sqrt(x.Value);
        return x.Unary(Operation.Sqrt, root, 0.5 / root);
    }

    /// <summary>eˣ.</summary>
    public static Real Exp(Real x)
    {
        var power = Elementary.Exp(x.Value);
        return x.Unary(Operation.Exp, power, power);
    }

    /// <summary>The natural logarithm.</summary>
    public static Real Log(Real x) => x.Unary(Operation.Log, Elementary.Log(x.Value), 1 / x.Value);

    /// <summary>x to a power, for x ≥ 0.</summary>
    public static Real Pow(Real x, Real exponent) => Exp(exponent * Log(x));

    /// <summary>The sine of an angle in radians.</summary>
    public static Real Sin(Real x) => x.Unary(Operation.Sin, Trigonometry.Sin(x.Value), Trigonometry.Cos(x.Value));

    /// <summary>The cosine of an angle in radians.</summary>
    public static Real Cos(Real x) => Sin(x + Math.PI / 2);

    /// <summary>|x|.</summary>
    public static Real Abs(Real x) => IfPositive(-x, -x, x);

    /// <summary>The smaller of two.</summary>
    public static Real Min(Real a, Real b) => IfPositive(a - b, b, a);

    /// <summary>The larger of two.</summary>
    public static Real Max(Real a, Real b) => IfPositive(b - a, b, a);

    /// <summary>
    /// <paramref name="then"/> where <paramref name="test"/> is above zero, else <paramref name="otherwise"/>.
    /// A test that is NaN gives NaN, so a failed trial never takes a branch.
    /// </summary>
    public static Real IfPositive(Real test, Real then, Real otherwise)
    {
        var chosen = test.Value switch
        {
            > 0 => then,
            <= 0 => otherwise,
            _ => (Real)double.NaN,
        };
        return test.Tape?.RecordChoice(chosen.Value, test, then, otherwise) ?? chosen;
    }

    /// <summary>
    /// Solves x = next(x) from a start, to better than 1e-9 of x. The sensitivities are those of the solution itself.
    /// Without a solution the result is NaN.
    /// </summary>
    /// <param name="start">A first guess. It must come from the measurement if anything that <paramref name="next"/> uses does.</param>
    /// <param name="next">A pure function: nothing it computes may be kept, and it may not solve in turn.</param>
    public static Real Solve(Real start, Func<Real, Real> next) => FixedPoint.Solve(start, next);

    /// <summary>The value, in full precision.</summary>
    public override string ToString() => Value.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private Real Unary(Operation operation, double value, double slope) =>
        _node is null ? value : _node.Tape.Record(operation, value, _node.Index, slope, Tape.None, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Real Affine(double value, double scale, double shift) =>
        _node is null ? value
        : scale == 1 && shift == 0 ? this
        : scale == 0 && double.IsFinite(Value) ? value
        : _node.Tape.Record(Operation.Affine, value, _node.Index, scale, Tape.None, shift);
}

using System.Runtime.InteropServices;

namespace FanGrid.Metrology;

/// <summary>
/// A measurement model as it is evaluated: make its inputs here, compute with them, then ask for the uncertainty of any
/// result. One object serves one thread.
/// </summary>
/// <example>
/// <code>
/// var measurement = new Measurement();
/// var volts = measurement.Readings("V", [5.007, 4.994, 5.005]);
/// var amps = measurement.Input("I", 0.01966, 0.00001, Distribution.Rectangular);
/// var ohms = measurement.Evaluate(volts / amps);
/// </code>
/// </example>
public sealed class Measurement
{
    [ThreadStatic]
    private static Measurement?[]? _ofThread;

    private readonly List<Component> _components = [];
    private readonly List<Link> _links = [];
    private readonly Dictionary<ErrorSource, int> _shared = [];
    private FirstOrder? _firstOrder;

    internal Tape Tape { get; } = new();

    internal ReadOnlySpan<Component> Components => CollectionsMarshal.AsSpan(_components);

    internal ReadOnlySpan<Link> Links => CollectionsMarshal.AsSpan(_links);

    /// <summary>The number of independent unit errors that the components are made of.</summary>
    internal int VariateCount { get; private set; }

    /// <summary>How often it has been cleared. With the number of links, it tells whether they are still the same.</summary>
    internal long Generation { get; private set; }

    internal FirstOrder FirstOrder => _firstOrder ??= new FirstOrder(this);

    /// <summary>An input with no error yet; give it some with <see cref="AddError"/>.</summary>
    public Real Input(double value) => Tape.IsIterating
        ? throw new InvalidOperationException("Make inputs before Solve, not inside it.")
        : Tape.RecordInput(value);

    /// <summary>An input with one error of its own.</summary>
    public Real Input(
        string name,
        double value,
        double standardUncertainty,
        Distribution distribution = Distribution.Normal,
        double degreesOfFreedom = double.PositiveInfinity)
    {
        var input = Input(value);
        AddError(input, new ErrorSource(name, distribution, degreesOfFreedom), standardUncertainty);
        return input;
    }

    /// <summary>The mean of repeated readings, with its Type A uncertainty (JCGM 100, 4.2).</summary>
    public Real Readings(string name, ReadOnlySpan<double> readings)
    {
        var (mean, deviation) = Scatter.MeanAndDeviation(readings);
        return readings.Length < 2
            ? Input(mean)
            : Input(name, mean, deviation / Math.Sqrt(readings.Length), Distribution.StudentT, readings.Length - 1);
    }

    /// <summary>The means of quantities that were read together, with their covariance as one Type A component (JCGM 100, H.2).</summary>
    /// <param name="name">The name under which the budget lists the component.</param>
    /// <param name="series">The readings of each quantity, all of one length.</param>
    public Real[] SimultaneousReadings(string name, IReadOnlyList<double[]> series)
    {
        if (series.Count == 0 || series.Any(readings => readings.Length != series[0].Length || readings.Length < 2))
        {
            throw new ArgumentException("Give each quantity the same number of readings, two or more.", nameof(series));
        }

        var inputs = series.Select(readings => Input(Scatter.MeanAndDeviation(readings).Mean)).ToArray();
        AddJointError(inputs, new ErrorSource(name, Distribution.StudentT, series[0].Length - 1), Scatter.CovarianceOfMeans(series));
        return inputs;
    }

    /// <summary>
    /// Inputs whose errors are jointly normal, such as the constants of one calibration (JCGM 100, 5.2; JCGM 101, 6.4.8).
    /// </summary>
    /// <param name="name">The name under which the budget lists their one component.</param>
    /// <param name="values">The estimates.</param>
    /// <param name="covariance">u(xᵢ, xⱼ) = r·u(xᵢ)·u(xⱼ), with the variances on its diagonal.</param>
    /// <param name="degreesOfFreedom">How well the covariance is known.</param>
    /// <exception cref="ArgumentException">The matrix has the wrong size, or no errors could have it.</exception>
    public Real[] CorrelatedInputs(
        string name, IReadOnlyList<double> values, double[,] covariance, double degreesOfFreedom = double.PositiveInfinity)
    {
        if (covariance.GetLength(0) != values.Count || covariance.GetLength(1) != values.Count || !Scatter.IsCovariance(covariance))
        {
            throw new ArgumentException(
                "Give a symmetric, positive semi-definite matrix of finite numbers, with one row for each value.", nameof(covariance));
        }

        var inputs = values.Select(value => Input(value)).ToArray();
        AddJointError(inputs, new ErrorSource(name, Distribution.Normal, degreesOfFreedom), covariance);
        return inputs;
    }

    /// <summary>Gives an input an error. A negative uncertainty means that the error moves this input the other way.</summary>
    public void AddError(Real input, ErrorSource source, double standardUncertainty)
    {
        var node = InputNode(input);
        if (standardUncertainty != 0)
        {
            _links.Add(new Link(node, SharedVariate(source, 1), standardUncertainty));
        }
    }

    /// <summary>The first-order uncertainty of a result, at 95 % unless another coverage is given.</summary>
    public Estimate Evaluate(Real result, Coverage? coverage = null)
    {
        Span<Estimate> estimate = stackalloc Estimate[1];
        FirstOrder.Evaluate([result], coverage ?? Coverage.Percent95, estimate);
        return estimate[0];
    }

    /// <summary>What each source of error adds to a result, largest first.</summary>
    public IReadOnlyList<BudgetLine> Budget(Real result)
    {
        var budgets = new BudgetLine[1][];
        FirstOrder.Evaluate([result], Coverage.Percent95, stackalloc Estimate[1], budgets);
        return budgets[0];
    }

    /// <summary>The first-order correlation coefficient of two results; 0 if either is exact.</summary>
    public double Correlation(Real first, Real second) => FirstOrder.Correlations([first, second])[0, 1];

    /// <summary>Propagates the distributions by Monte Carlo (JCGM 101) on the calling thread.</summary>
    public IReadOnlyList<MonteCarloResult> Simulate(IReadOnlyList<Real> results, MonteCarloOptions options, Coverage? coverage = null) =>
        new MonteCarloPlan(this, [.. results], [], options, coverage ?? Coverage.Percent95).RunAll().Results;

    /// <summary>Gives an input an error that no other input shares, without the cost of looking its source up.</summary>
    internal void AddOwnError(Real input, ErrorSource source, double standardUncertainty)
    {
        if (standardUncertainty != 0)
        {
            _links.Add(new Link(InputNode(input), AddComponent(source, 1), standardUncertainty));
        }
    }

    /// <summary>Gives several inputs one component with this covariance.</summary>
    internal void AddJointError(IReadOnlyList<Real> inputs, ErrorSource source, double[,] covariance)
    {
        var factors = Scatter.Factorise(covariance);
        var first = factors.Count > 0 ? AddComponent(source, factors.Count) : 0;
        for (var k = 0; k < factors.Count; k++)
        {
            for (var i = 0; i < inputs.Count; i++)
            {
                if (factors[k][i] != 0)
                {
                    _links.Add(new Link(InputNode(inputs[i]), first + k, factors[k][i]));
                }
            }
        }
    }

    /// <summary>One of this thread's two own measurements, emptied, for work that is done with it before the thread asks again.</summary>
    internal static Measurement Reuse(bool second = false)
    {
        const int LargestKept = 1 << 16;
        ref var own = ref (_ofThread ??= new Measurement?[2])[second ? 1 : 0];
        own = own is { Tape.Count: < LargestKept } ? own : new Measurement();
        own.Clear();
        return own;
    }

    /// <summary>
    /// Takes up to 32 results of another measurement as inputs of this one, each with its first-order dependence on the errors.
    /// A source that this one already has stays one error.
    /// </summary>
    internal Real[] Adopt(Measurement other, ReadOnlySpan<Real> results)
    {
        var sensitivities = other.FirstOrder.Sensitivities;
        sensitivities.Find(results);
        var inputs = new Real[results.Length];
        for (var r = 0; r < inputs.Length; r++)
        {
            inputs[r] = results[r].Tape is null ? results[r] : Input(results[r].Value);
        }

        foreach (var (source, first, variates) in other.Components)
        {
            var own = SharedVariate(source, variates);
            for (var k = 0; k < variates; k++)
            {
                for (var r = 0; r < inputs.Length; r++)
                {
                    if (sensitivities.Effect(first + k, r) is not 0 and var effect)
                    {
                        _links.Add(new Link(inputs[r].Node, own + k, effect));
                    }
                }
            }
        }

        return inputs;
    }

    /// <summary>Forgets everything, keeping the memory for the next point. Numbers made before must not be used again.</summary>
    internal void Clear()
    {
        Tape.Clear();
        _components.Clear();
        _links.Clear();
        _shared.Clear();
        VariateCount = 0;
        Generation = Generation + 1;
    }

    private int SharedVariate(ErrorSource source, int variates)
    {
        ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_shared, source, out var known);
        return known ? first : first = AddComponent(source, variates);
    }

    private int AddComponent(ErrorSource source, int variates)
    {
        _components.Add(new Component(source, VariateCount, variates));
        VariateCount += variates;
        return VariateCount - variates;
    }

    private int InputNode(Real input) => Tape.Steps[Tape.NodeOf(input)].Operation == Operation.Input
        ? input.Node
        : throw new ArgumentException("Only an input can be given an error, not a value computed from it.", nameof(input));

    /// <summary>A line of the budget: one source, made of one unit variate, or of several for correlated readings.</summary>
    internal readonly record struct Component(ErrorSource Source, int FirstVariate, int Variates);

    /// <summary>A unit variate moves the input at a node by this much.</summary>
    internal readonly record struct Link(int Node, int Variate, double Scale);
}

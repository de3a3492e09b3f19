using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The gas just before a meter.</summary>
/// <param name="Pressure">Its absolute static pressure.</param>
/// <param name="GasConstant">R.</param>
/// <param name="Temperature">Its stagnation temperature, but for <paramref name="Heat"/>.</param>
/// <param name="Heat">A power that has warmed it on its way, by Heat/(q_m·c_p); null for none.</param>
internal readonly record struct Upstream(Real Pressure, Real GasConstant, Real Temperature, Real? Heat = null)
{
    public double Kappa { get; init; } = IdealGas.KappaOfAir;

    /// <summary>The viscosity of a gas other than air.</summary>
    public double? Viscosity { get; init; }

    /// <summary>True where <see cref="Temperature"/> may be taken as the static temperature.</summary>
    public bool IsStatic { get; init; }

    /// <summary>The ratio by which heat has widened the throat.</summary>
    public Real Expansion { get; init; } = 1;
}

/// <summary>The four uncertain inputs of a meter.</summary>
internal sealed record MeterInputs(Input Alpha, Input Epsilon, Input Throat, Input Pipe)
{
    public static MeterInputs Declare(InputCatalogue inputs, string coefficientPrefix, string sizePrefix) => new(
        inputs.Coefficient($"{coefficientPrefix}alpha"),
        inputs.Coefficient($"{coefficientPrefix}epsilon"),
        inputs.Parameter($"{sizePrefix}throat", Dimension.Length, 0.1),
        inputs.Parameter($"{sizePrefix}pipe", Dimension.Length, 0.25));
}

/// <summary>A differential-pressure meter of any kind: its flow, the uncertainty of its coefficients, and its limits.</summary>
/// <param name="Name">Its name in messages.</param>
/// <param name="Kind">Its formulas and limits.</param>
/// <param name="Pipe">The diameter of its pipe, or null.</param>
/// <param name="Calibration">Its own coefficient, or null.</param>
/// <param name="Differential">The channel of Δp.</param>
/// <param name="Inputs">Its uncertain inputs.</param>
internal sealed record Flowmeter(string Name, MeterKind Kind, double? Pipe, Calibration? Calibration, Channel Differential,
    MeterInputs Inputs)
{
    /// <summary>Per cent that the installation adds to the uncertainty of α, calibrated or not.</summary>
    public double AddedPercent { get; init; }

    /// <summary>The calibration of each open throat that has one of its own; null if none has.</summary>
    public Calibration?[]? OwnCalibrations { get; private init; }

    /// <summary>Reads <c>throat</c> and <c>pipe</c>, and sees that the one fits in the other.</summary>
    public static (double Throat, double? Pipe) ReadSizes(Section section, bool needsPipe)
    {
        var throat = section["throat"].Required().Number();
        return (throat ?? 1, ReadPipe(section, needsPipe, throat ?? 0));
    }

    public static double? ReadPipe(Section section, bool isRequired, double throat)
    {
        var field = isRequired ? section["pipe"].Required() : section["pipe"];
        var pipe = field.Number();
        if (pipe <= throat)
        {
            field.Fault(Phrase.Of("meter.pipe_too_narrow", Shape.Millimetres(throat)));
        }

        return pipe;
    }

    /// <summary>This meter with the throats that one point has.</summary>
    public Flowmeter For(double[] throats, Calibration?[]? ownCalibrations)
    {
        var kind = throats is [var throat] ? Kind.WithThroat(throat) : Kind;
        return kind == Kind && ownCalibrations is null ? this : this with { Kind = kind, OwnCalibrations = ownCalibrations };
    }

    /// <summary>The mass flow through the open throats. A traverse has none.</summary>
    public (Real MassFlow, MeterState State) Solve(PointContext point, double[] throats, Upstream upstream)
    {
        Real dp = point.Read(Differential);
        Real x = dp / upstream.Pressure;
        if (1 - x.Value <= IdealGas.CriticalPressureRatio(upstream.Kappa))
        {
            point.Reject(Differential,
                Phrase.Of("meter.would_choke", point.Readings.AsTyped(Differential, dp.Value), upstream.Pressure.Value), Kind.Clause);
        }

        var (diameters, pipe, beta) = Sizes(point, throats, upstream.Expansion);
        Real alphaError = point.Factor();
        Real epsilonError = point.Factor();
        Real epsilon = Kind.Epsilon(x, beta, upstream.Kappa);
        var equation = new FlowEquation(this, point.Air, upstream, dp, x, beta, pipe, alphaError * epsilonError * epsilon);
        var massFlow = equation.Solve(diameters);
        var state = equation.State;
        point.SetUncertainty(alphaError, Inputs.Alpha, AlphaPercent(throats, state) + AddedPercent);
        point.SetUncertainty(epsilonError, Inputs.Epsilon, Kind.EpsilonPercent(state));
        Check(point, throats, state, massFlow.Value);
        if (point.Purpose == Purpose.Explanation)
        {
            Explain(point, state, upstream.Pressure, equation.Temperature, equation.Density, epsilon, massFlow);
        }

        return (massFlow, state);
    }

    public MeterLimits Limits(PointContext point) => new(point, Name, Kind.Clause);

    public Real Alpha(Real beta, Real throatReynolds, int throat = 0) =>
        CalibrationOf(throat)?.Alpha(throatReynolds) ?? Kind.Alpha(beta, throatReynolds);

    private Calibration? CalibrationOf(int throat) => OwnCalibrations?[throat] ?? Calibration;

    /// <summary>The errors of a wall's coefficients are taken as one error, to which each nozzle adds by its share of the area.</summary>
    private double AlphaPercent(double[] throats, in MeterState state)
    {
        var byStandard = Kind.AlphaPercent(state);
        return OwnCalibrations is null ? Calibration?.Percent ?? byStandard : MeanByArea(throats, byStandard);
    }

    private double MeanByArea(double[] throats, double byStandard) =>
        throats.Select((d, i) => d * d * (CalibrationOf(i)?.Percent ?? byStandard)).Sum() / throats.Sum(d => d * d);

    private (Real[] Diameters, Real Pipe, Real Beta) Sizes(PointContext point, double[] throats, Real expansion)
    {
        var pipe = Pipe is { } diameter ? point.WithError(Inputs.Pipe, diameter) : 0;
        if (throats.Length == 0)
        {
            return ([pipe], pipe, 1);
        }

        var diameters = new Real[throats.Length];
        for (var i = 0; i < throats.Length; i++)
        {
            diameters[i] = point.WithError(Inputs.Throat, throats[i]) * expansion;
        }

        if (Pipe is null)
        {
            return (diameters, pipe, 0);
        }

        // Several throats count as one of the same area: β = √(Σd²)/D.
        var equivalent = diameters.Length == 1 ? diameters[0] : Real.Sqrt(diameters.Aggregate((Real)0, (sum, d) => sum + d * d));
        return (diameters, pipe, equivalent / pipe);
    }

    private void Check(PointContext point, double[] throats, in MeterState state, double massFlow)
    {
        if (!(massFlow > 0))
        {
            point.Reject(Differential, Phrase.Of("meter.no_solution"),
                Kind.Clause);
        }

        if (OwnCalibrations is null)
        {
            CheckAlpha(point, Calibration, state);
        }

        for (var i = 0; i < OwnCalibrations?.Length; i++)
        {
            // Nozzles side by side have nearly the same velocity, so their Reynolds numbers go with their throats.
            CheckAlpha(point, CalibrationOf(i), state with { Throat = throats[i], Reynolds = state.Reynolds * throats[i] / state.Throat });
        }

        Kind.CheckAlways(Limits(point), state);
    }

    private void CheckAlpha(PointContext point, Calibration? calibration, in MeterState state)
    {
        if (calibration is null)
        {
            Kind.CheckAlpha(Limits(point), state);
        }

        calibration?.Check(Limits(point), state.Reynolds);
    }

    private void Explain(PointContext point, in MeterState state, Real pressure, double temperature, double density, Real epsilon,
        Real massFlow)
    {
        point.Note("p_u", $"{Name}: upstream pressure", Kind.Clause, Dimension.Pressure, pressure);
        point.Note("Θ_u", $"{Name}: upstream temperature", Kind.Clause, Dimension.Temperature, temperature);
        point.Note("ρ_u", $"{Name}: upstream density", Kind.Clause, Dimension.Density, density);
        point.Note("β", $"{Name}: diameter ratio", Kind.Clause, Dimension.Ratio, state.Beta);
        point.Note("Re_d", $"{Name}: Reynolds number of the smallest open throat", Kind.Clause, Dimension.Ratio, state.Reynolds);
        point.Note("α", $"{Name}: flow coefficient of that throat",
            Calibration is null && OwnCalibrations is null ? Kind.Clause : "calibration",
            Dimension.Ratio, state.Alpha);
        point.Note("ε", $"{Name}: expansibility", Kind.Clause, Dimension.Ratio, epsilon);
        point.Note("q_m", $"{Name}: mass flow", Kind.Clause, Dimension.MassFlow, massFlow);
    }
}

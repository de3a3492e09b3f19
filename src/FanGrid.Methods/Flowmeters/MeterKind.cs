using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Where the air just before a meter is, which decides its temperature.</summary>
internal enum MeterSetting
{
    /// <summary>It draws from the room: ambient pressure and temperature.</summary>
    Room,

    /// <summary>At rest in a chamber: the stagnation temperature.</summary>
    Chamber,

    /// <summary>Moving in a pipe: the static temperature.</summary>
    Pipe,

    /// <summary>A traverse of the pipe itself.</summary>
    Traverse,
}

/// <summary>A meter at its solved flow, in plain values.</summary>
/// <param name="Beta">d/D, or 0 without a pipe.</param>
/// <param name="Throat">d; the smallest, where several nozzles are open.</param>
/// <param name="Pipe">D, or 0.</param>
/// <param name="Reynolds">Re_d of that throat.</param>
/// <param name="Alpha">Its flow coefficient.</param>
/// <param name="Differential">Δp.</param>
/// <param name="X">Δp/p_u.</param>
/// <param name="Velocity">The mean velocity in the throat at the upstream density.</param>
/// <param name="Mach">That velocity over the speed of sound.</param>
internal readonly record struct MeterState(
    double Beta, double Throat, double Pipe, double Reynolds, double Alpha, double Differential, double X, double Velocity, double Mach)
{
    public double PipeReynolds => Beta * Reynolds;

    public double PressureRatio => 1 - X;
}

/// <summary>What a standard says of one type of differential-pressure meter.</summary>
internal abstract class MeterKind
{
    protected static readonly Phrase BetaText = Phrase.Of("meter.diameter_ratio");
    protected static readonly Phrase ThroatText = Phrase.Of("meter.throat");
    protected static readonly Phrase ThroatReynoldsText = Phrase.Of("meter.throat_reynolds");
    protected static readonly Phrase PipeReynoldsText = Phrase.Of("meter.pipe_reynolds");
    protected static readonly Phrase PressureRatioText = Phrase.Of("meter.pressure_ratio");

    public abstract string Clause { get; }

    public abstract MeterSetting Setting { get; }

    public abstract Real Alpha(Real beta, Real throatReynolds);

    public abstract Real Epsilon(Real x, Real beta, double kappa);

    /// <summary>The same kind of meter with another throat, for a kind whose formula has the size in it.</summary>
    public virtual MeterKind WithThroat(double throat) => this;

    /// <summary>The expanded uncertainty of α, in per cent.</summary>
    public abstract double AlphaPercent(in MeterState state);

    /// <summary>The expanded uncertainty of ε, in per cent.</summary>
    public virtual double EpsilonPercent(in MeterState state) => 0;

    /// <summary>The limits of the formula for α, which a calibration lifts.</summary>
    public abstract void CheckAlpha(MeterLimits limits, in MeterState state);

    /// <summary>The limits that hold whether or not the meter is calibrated.</summary>
    public abstract void CheckAlways(MeterLimits limits, in MeterState state);
}

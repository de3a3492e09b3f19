using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>ISO 5801, 27. Its throat is the pipe itself.</summary>
/// <param name="hole">The diameter of the tube's stagnation hole.</param>
internal sealed class PitotTraverse(double hole) : MeterKind
{
    public const int MinPositions = 24;
    public const double MostMach = 0.25;

    public override string Clause => "ISO 5801 27.3";

    public override MeterSetting Setting => MeterSetting.Traverse;

    public override Real Alpha(Real beta, Real throatReynolds) => FlowCoefficient.Pitot(throatReynolds);

    public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.Pitot(x, kappa);

    public override double AlphaPercent(in MeterState state) => 1.9;

    /// <summary>A Reynolds number of 200 at the hole is 3 m/s over its diameter in mm.</summary>
    public static double LeastVelocity(double hole) => 0.003 / hole;

    public override void CheckAlpha(MeterLimits limits, in MeterState state) =>
        limits.AtLeast(Phrase.Of("meter.velocity"), state.Velocity, LeastVelocity(hole));

    public override void CheckAlways(MeterLimits limits, in MeterState state) =>
        limits.AtMost(Phrase.Of("meter.mach"), state.Mach, MostMach);
}

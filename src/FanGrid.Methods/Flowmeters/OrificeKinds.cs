using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>ISO 5801, 26.7 and 26.8. Halved straight lengths cost 0.5 %.</summary>
internal sealed class DuctOrifice(bool hasCornerTappings, bool hasShortRun) : MeterKind
{
    public override string Clause => hasCornerTappings ? "ISO 5801 26.8" : "ISO 5801 26.7";

    public override MeterSetting Setting => MeterSetting.Pipe;

    public static double MinCornerReynolds(double beta) => beta > 0.45 ? 1e4 : 5000;

    public override Real Alpha(Real beta, Real throatReynolds) =>
        FlowCoefficient.DuctOrifice(beta, beta * throatReynolds, hasCornerTappings);

    public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.Orifice(x, beta, kappa);

    public override double AlphaPercent(in MeterState state) => Math.Max(0.6, state.Beta) + (hasShortRun ? 0.5 : 0);

    public override double EpsilonPercent(in MeterState state) => 4 * state.X;

    public override void CheckAlpha(MeterLimits limits, in MeterState state)
    {
        limits.Within(BetaText, state.Beta, 0.2, 0.75);
        limits.Within(Phrase.Of("meter.pipe"), 1000 * state.Pipe, 50, 1000);
        limits.AtLeast(ThroatText, 1000 * state.Throat, 12.5);
        limits.AtLeast(PipeReynoldsText, state.PipeReynolds,
            hasCornerTappings ? MinCornerReynolds(state.Beta) : 1260 * state.Beta * state.Beta * 1000 * state.Pipe);
    }

    public override void CheckAlways(MeterLimits limits, in MeterState state) =>
        limits.AtLeast(PressureRatioText, state.PressureRatio, 0.75);
}

/// <summary>ISO 5801, 26.9 at the end of a duct, and 26.9.1 in a chamber.</summary>
internal sealed class OutletOrifice(bool isInChamber) : MeterKind
{
    public override string Clause => isInChamber ? "ISO 5801 26.9.1" : "ISO 5801 26.9";

    public override MeterSetting Setting => isInChamber ? MeterSetting.Chamber : MeterSetting.Pipe;

    public override Real Alpha(Real beta, Real throatReynolds) => FlowCoefficient.OutletOrifice(beta);

    public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.WallTappedOrifice(x, beta);

    /// <summary>The 1 % above β = 0.5 is our figure, for a formula that is inferred.</summary>
    public override double AlphaPercent(in MeterState state) => state.Beta > 0.5 ? 1 : 0.5;

    public override void CheckAlpha(MeterLimits limits, in MeterState state)
    {
        limits.AtLeast(ThroatReynoldsText, state.Reynolds, 1e5);
        limits.AtMost(BetaText, state.Beta, isInChamber ? 0.25 : 0.7);
    }

    public override void CheckAlways(MeterLimits limits, in MeterState state)
    {
        // The standard limits this meter only by its Reynolds number and its diameter ratio.
    }
}

/// <summary>ISO 5801, 26.10. With a calibration it is the wide plate of 26.10 a), whose Figure 28 we lack.</summary>
internal sealed class CornerInletOrifice : MeterKind
{
    public override string Clause => "ISO 5801 26.10";

    public override MeterSetting Setting => MeterSetting.Room;

    public override Real Alpha(Real beta, Real throatReynolds) => 0.6;

    public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.Orifice(x, 0, kappa);

    public override double AlphaPercent(in MeterState state) => 1.5;

    public override double EpsilonPercent(in MeterState state) => 8 * state.X;

    public override void CheckAlpha(MeterLimits limits, in MeterState state)
    {
        limits.Within(BetaText, state.Beta, 0.2, 0.75);
        limits.AtLeast(PipeReynoldsText, state.PipeReynolds, DuctOrifice.MinCornerReynolds(state.Beta));
    }

    public override void CheckAlways(MeterLimits limits, in MeterState state)
    {
        limits.AtMost(Phrase.Of("meter.wide_plate_ratio"), state.Beta, 0.84);
        limits.AtLeast(PressureRatioText, state.PressureRatio, 0.75);
    }
}

/// <summary>ISO 5801, 26.11.</summary>
internal sealed class WallInletOrifice : MeterKind
{
    public override string Clause => "ISO 5801 26.11";

    public override MeterSetting Setting => MeterSetting.Room;

    public override Real Alpha(Real beta, Real throatReynolds) => 0.598;

    public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.WallTappedOrifice(x, 0);

    public override double AlphaPercent(in MeterState state) => 1;

    public override void CheckAlpha(MeterLimits limits, in MeterState state)
    {
        limits.AtMost(BetaText, state.Beta, 0.7);
        limits.AtLeast(PipeReynoldsText, state.PipeReynolds, 5e4);
    }

    public override void CheckAlways(MeterLimits limits, in MeterState state) =>
        limits.AtMost(Phrase.Of("meter.relative_differential"), state.X / (1 - state.X), 0.3);
}

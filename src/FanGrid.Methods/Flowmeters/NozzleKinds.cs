using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>ISO 5801, 22. A screen nearer than four throats costs 0.5 % and some range.</summary>
internal sealed class VenturiNozzle(bool isInPipe, bool hasScreen) : MeterKind
{
    public override string Clause => "ISO 5801 22.3";

    public override MeterSetting Setting => isInPipe ? MeterSetting.Pipe : MeterSetting.Room;

    public override Real Alpha(Real beta, Real throatReynolds) => FlowCoefficient.VenturiNozzle(beta);

    public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.Nozzle(x, beta, kappa);

    public override double AlphaPercent(in MeterState state) => 1.2 + 1.5 * Fourth(state.Beta) + (hasScreen ? 0.5 : 0);

    public override double EpsilonPercent(in MeterState state) => (4 + 100 * Fourth(state.Beta * state.Beta)) * state.X;

    public override void CheckAlpha(MeterLimits limits, in MeterState state)
    {
        limits.AtMost(BetaText, state.Beta, 0.67);
        limits.AtLeast(ThroatText, 1000 * state.Throat, 50);
        limits.AtLeast(ThroatReynoldsText, state.Reynolds, 1e5);
    }

    public override void CheckAlways(MeterLimits limits, in MeterState state) =>
        limits.AtLeast(PressureRatioText, state.PressureRatio, hasScreen ? 0.9 : 0.75);

    /// <summary>Math.Pow goes through the C library, whose last digit may differ from host to host.</summary>
    private static double Fourth(double x) => x * x * (x * x);
}

/// <summary>ISO 5801, 23: a wall of nozzles in a chamber, or one in a duct.</summary>
internal sealed class Nozzles(bool isInPipe, bool isShort) : MeterKind
{
    public const double MinReynolds = 1.2e4;
    public const double MinPressureRatio = 0.9;

    public override string Clause => "ISO 5801 23.5.1";

    public override MeterSetting Setting => isInPipe ? MeterSetting.Pipe : MeterSetting.Chamber;

    public override Real Alpha(Real beta, Real throatReynolds) => FlowCoefficient.Nozzle(beta, throatReynolds, isShort);

    public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.Nozzle(x, beta, kappa);

    public override double AlphaPercent(in MeterState state) => 1.2;

    public override void CheckAlpha(MeterLimits limits, in MeterState state)
    {
        limits.AtLeast(ThroatReynoldsText, state.Reynolds, MinReynolds);
        limits.AtMost(BetaText, state.Beta, 0.525);
    }

    public override void CheckAlways(MeterLimits limits, in MeterState state) =>
        limits.AtLeast(PressureRatioText, state.PressureRatio, MinPressureRatio);
}

/// <summary>ISO 5801, 24.</summary>
internal sealed class QuadrantInlet(bool hasScreen) : MeterKind
{
    public override string Clause => "ISO 5801 24.4";

    public override MeterSetting Setting => MeterSetting.Room;

    public override Real Alpha(Real beta, Real throatReynolds) => FlowCoefficient.QuadrantInlet(throatReynolds);

    public override Real Epsilon(Real x, Real beta, double kappa) => 1 - 0.55 * x;

    public override double AlphaPercent(in MeterState state) => 0.3 / state.Alpha + (hasScreen ? 0.5 : 0);

    public override void CheckAlpha(MeterLimits limits, in MeterState state)
    {
        limits.Within(ThroatReynoldsText, state.Reynolds, 1e5, 1e7);
        limits.AtLeast(ThroatText, 1000 * state.Throat, 50);
    }

    public override void CheckAlways(MeterLimits limits, in MeterState state) =>
        limits.AtMost(Phrase.Of("meter.differential_pressure"), state.Differential, 2000);
}

/// <summary>ISO 5801, 25. Its coefficient takes in the expansibility.</summary>
internal sealed class ConicalInlet(double diameter, bool hasScreen) : MeterKind
{
    public override string Clause => "ISO 5801 25.4";

    public override MeterSetting Setting => MeterSetting.Room;

    public override Real Alpha(Real beta, Real throatReynolds) => FlowCoefficient.ConicalInlet(diameter, throatReynolds);

    public override MeterKind WithThroat(double throat) => throat == diameter ? this : new ConicalInlet(throat, hasScreen);

    public override Real Epsilon(Real x, Real beta, double kappa) => 1;

    public override double AlphaPercent(in MeterState state) => 1.5 + Math.Max(0, 2e4 / state.Reynolds - 1.0 / 15) + (hasScreen ? 0.5 : 0);

    public override void CheckAlpha(MeterLimits limits, in MeterState state) => limits.AtLeast(ThroatReynoldsText, state.Reynolds, 2e4);

    public override void CheckAlways(MeterLimits limits, in MeterState state) =>
        limits.AtLeast(PressureRatioText, state.PressureRatio, 0.96);
}

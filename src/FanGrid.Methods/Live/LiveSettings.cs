using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The section <c>live</c> of a campaign: when a stream counts as steady, and when to raise an alarm.</summary>
/// <param name="Window">How long it must be steady (ISO 5801, 20.5); a captured point is this long.</param>
/// <param name="SpeedRange">The most by which the speed's samples may range, as a fraction (20.3).</param>
/// <param name="PressureRange">The same for the damped pressures, powers and flows: ±1 % (6.3).</param>
/// <param name="TemperatureRange">The same for the damped temperatures, in kelvin.</param>
/// <param name="CapturesItself">False where only the operator captures points.</param>
/// <param name="SilentAfter">How long a rig may send nothing, by the clock.</param>
/// <param name="Reference">The curve that the first view's pressure should follow over flow, or null.</param>
/// <param name="ReferenceTolerance">By what fraction it may differ, beyond its uncertainty.</param>
internal sealed record LiveSettings(
    TimeSpan Window,
    double SpeedRange,
    double PressureRange,
    double TemperatureRange,
    bool CapturesItself,
    TimeSpan SilentAfter,
    (double X, double Y)[]? Reference,
    double ReferenceTolerance)
{
    /// <summary>A pressure is damped by averaging it over this part of the window.</summary>
    public const int Stretches = 6;

    /// <summary>One such stretch. A longer time between two samples is a gap.</summary>
    public TimeSpan Stretch => Window / Stretches;

    public static LiveSettings Read(Section live, CurveSettings? curves)
    {
        var fraction = new Bounds(1e-4, 0.5, "from 0.01 % to 50 %");
        var view = curves?.Views[0];
        return new LiveSettings(
            TimeSpan.FromSeconds(live["window"].Quantity(Dimension.Time, new Bounds(1, 3600, "from 1 s to 60 min")) ?? 60),
            live["speed_range"].Number(fraction) ?? 0.01,
            live["pressure_range"].Number(fraction) ?? 0.02,
            InstrumentReader.Difference(live["temperature_range"], Dimension.Temperature) ?? 0.5,
            live["capture"].Keyword("automatic", "manual") != "manual",
            TimeSpan.FromSeconds(live["silent_after"].Quantity(Dimension.Time, new Bounds(1, 1e7, "1 s or more")) ?? 30),
            view is null ? null : live["reference"].Pairs(view.Flow.Dimension, Bounds.NotNegative, view.Series[0].Dimension, Bounds.Any),
            view is null ? 0 : live["reference_tolerance"].Number(fraction) ?? 0.03);
    }
}

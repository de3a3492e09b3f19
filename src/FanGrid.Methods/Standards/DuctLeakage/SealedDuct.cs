using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A duct whose far end is closed, so that the one metered flow is its leak. GB/T 15335 does not have this test.</summary>
internal static class SealedDuct
{
    private const string Origin = "sealed duct";

    private static readonly ResultName Leakage = new("leakage_flow", Dimension.MassFlow, IsMain: true);
    private static readonly ResultName LeakageVolume = new("leakage_volume_flow", Dimension.VolumeFlow, IsMain: true);
    private static readonly ResultName LeakagePerArea = new("leakage_per_area", Dimension.Velocity, IsMain: true);
    private static readonly ResultName TestPressure = new("test_pressure", Dimension.Pressure, IsMain: true);

    public static IReadOnlyList<ResultName> Summarised { get; } = [Leakage, LeakageVolume, LeakagePerArea];

    public static Finding NonStandard { get; } = Finding.Warning(FindingCodes.NonStandard, null,
        Phrase.Of("duct.sealed"));

    /// <param name="point">The point in hand.</param>
    /// <param name="massFlow">The metered flow.</param>
    /// <param name="ambientDensity">The volume is that of the room's air.</param>
    /// <param name="wallArea">The duct's perimeter times its length.</param>
    /// <param name="pressure">The gauge pressure in the duct.</param>
    public static void Report(PointContext point, Real massFlow, Real ambientDensity, Real wallArea, Real pressure)
    {
        var volumeFlow = massFlow / ambientDensity;
        point.Report(TestPressure, pressure);
        point.Report(Leakage, "Δq_m", Origin, massFlow);
        point.Report(LeakageVolume, "Δq_V", Origin, volumeFlow);
        point.Report(LeakagePerArea, "f", Origin,
            volumeFlow / point.Note("A_w", "area of the duct's wall", Origin, Dimension.Area, wallArea));
    }
}

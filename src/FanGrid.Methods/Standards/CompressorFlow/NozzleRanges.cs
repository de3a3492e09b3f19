using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// The flows of free air for which the nozzles of GB/T 15487 are meant. A throat that is not in a table takes the range of the
/// nearest one, in proportion to its area.
/// </summary>
internal static class NozzleRanges
{
    /// <summary>Table 7: the throat in mm, and the flows in m³/min. Our copy lacks the ranges of 50.8 and 127 mm.</summary>
    private static readonly (double Throat, double Least, double Most)[] Asme =
    [
        (3.18, 0.028, 0.057), (4.76, 0.057, 0.113), (6.35, 0.113, 0.226), (9.52, 0.255, 0.510), (12.70, 0.453, 0.906),
            (19.05, 1.019, 2.011),
        (25.40, 1.756, 3.597), (34.92, 3.370, 6.768), (63.50, 11.243, 22.373), (76.20, 16.001, 31.917), (101.60, 28.603, 57.206),
        (152.40, 64.003, 127.723),
    ];

    /// <summary>
    /// Table 9: the throat in mm, and the flows in L/s. Its note calls them flows at the upstream state, but a choked throat
    /// passes only one such flow; they fit free air from 2 to 7 bar.
    /// </summary>
    private static readonly (double Throat, double Least, double Most)[] Venturi =
        [(6.35, 12, 40), (9.525, 24, 90), (12.7, 50, 160), (19.05, 100, 360), (25.4, 180, 650), (31.75, 280, 1000), (38.1, 400, 1500)];

    /// <summary>The throats of Table 9, in mm.</summary>
    public static double[] VenturiThroats { get; } = Array.ConvertAll(Venturi, row => row.Throat);

    public static void CheckAsme(PointContext point, double throat, double freeAirFlow) =>
        Check(new MeterLimits(point, "asme-nozzle", "GB/T 15487 Table 7"), Phrase.Of("compressor.free_air_per_minute"), Asme, throat,
            60 * freeAirFlow);

    public static void CheckVenturi(PointContext point, double throat, double freeAirFlow) =>
        Check(new MeterLimits(point, "critical-venturi", "GB/T 15487 Table 9"), Phrase.Of("compressor.free_air_per_second"), Venturi,
            throat, 1000 * freeAirFlow);

    private static void Check(MeterLimits limits, Phrase what, (double Throat, double Least, double Most)[] table, double throat,
        double flow)
    {
        var nearest = table.MinBy(row => Math.Abs(Math.Log(1000 * throat / row.Throat)));
        var scale = Math.Pow(1000 * throat / nearest.Throat, 2);
        limits.Within(what, flow, scale * nearest.Least, scale * nearest.Most);
    }
}

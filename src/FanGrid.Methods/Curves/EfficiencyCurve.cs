using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>An efficiency, and the two quantities that it is formed from between the points.</summary>
internal sealed record EfficiencyParts(string Efficiency, string Pressure, string Power);

/// <summary>
/// η = q·(p + δ)/P, from the curves of pressure and power. Efficiency bends far more than they do, so interpolating it would
/// cut off its peak. δ = η·P/q − p is the small part of the air power that is due to compressibility.
/// </summary>
internal sealed class EfficiencyCurve(ICurve pressure, ICurve power, ICurve compressibility) : ICurve
{
    /// <summary>δ at each point. Shut-off has no air power to give it, and takes that of the next point.</summary>
    public static Real[] CompressibilityNodes(Real[] flows, Real[] pressures, Real[] powers, Real[] efficiencies) =>
    [
        .. Enumerable.Range(0, flows.Length)
            .Select(i => flows[i].Value == 0 ? i + 1 : i)
            .Select(i => efficiencies[i] * powers[i] / flows[i] - pressures[i]),
    ];

    public Real At(Real flow) => Efficiency(flow, pressure.At(flow) + compressibility.At(flow), power.At(flow));

    public Real InAnyTrialAt(Real flow) =>
        Efficiency(flow, pressure.InAnyTrialAt(flow) + compressibility.InAnyTrialAt(flow), power.InAnyTrialAt(flow));

    public double ValueAt(double flow) =>
        Efficiency(flow, pressure.ValueAt(flow) + compressibility.ValueAt(flow), power.ValueAt(flow)).Value;

    private static Real Efficiency(Real flow, Real pressure, Real power) => flow * pressure / power;
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The mass flow from the heat that a fan puts into its gas (the draft, 6.1 and Annex A).</summary>
internal static class EnergyBalance
{
    /// <summary>
    /// The root of P = h·q + k·q³ that joins P/h as k goes to zero, or NaN if there is none. The draft's own formula (8)
    /// fails unless k is above zero, that is, unless the outlet is the narrower, so Newton's method is used.
    /// </summary>
    /// <param name="power">P, the shaft power less the casing's loss.</param>
    /// <param name="enthalpyRise">h = c_p·(T₂ − T₁).</param>
    /// <param name="kinetic">k, the rise of v²/2 at unit mass flow.</param>
    public static Real MassFlow(Real power, Real enthalpyRise, Real kinetic)
    {
        // With q = z·P/h it is z + c·z³ = 1, which has such a root for c ≥ −4/27.
        var start = Real.IfPositive(enthalpyRise, power / enthalpyRise, double.NaN);
        var c = kinetic * Real.Square(start) / enthalpyRise;
        var z = Real.Solve(Real.IfPositive(c + 4.0 / 27, 1, double.NaN), guess =>
        {
            var term = c * Real.Square(guess);
            return (1 + 2 * term * guess) / (1 + 3 * term);
        });
        return z * start;
    }
}

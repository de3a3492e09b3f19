using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The mass flow from the heat that a fan puts into its gas (the draft, 6.1 and Annex A).</summary>
internal static class EnergyBalance
{
    /// <summary>The static temperatures depend a little on the flow; each round gains about three digits.</summary>
    private const int Rounds = 2;

    /// <summary>
    /// P = q·[c_p·(T₂ − T₁) + (v₂² − v₁²)/2] (A.2). A probe of recovery factor r has counted that part of the kinetic energy
    /// already, so in the temperatures as read P = q·[c_p·ΔT + (1 − r)·(v₂² − v₁²)/2]. With r = 1 this is (12).
    /// </summary>
    public static Real MassFlow(Real power, PlaneReadings inlet, PlaneReadings outlet, FlowingGas gas)
    {
        var enthalpyRise = gas.HeatCapacity * (outlet.Temperature - inlet.Temperature);
        var flow = Solve(inlet.Temperature, outlet.Temperature);
        var isIdealProbe = gas.Recovery is { Tape: null, Value: 0 or 1 };
        for (var round = 0; round < Rounds && !isIdealProbe; round++)
        {
            flow = Solve(inlet.StaticTemperature(flow, gas), outlet.StaticTemperature(flow, gas));
        }

        return flow;

        Real Solve(Real atInlet, Real atOutlet) =>
            MassFlow(power, enthalpyRise, (1 - gas.Recovery) * (outlet.KineticEnergy(atOutlet, gas) - inlet.KineticEnergy(atInlet, gas)));
    }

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

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A boiler fan's pressures. The draft gives only the work per unit mass, so they follow ISO 5801, 14.5.</summary>
internal readonly record struct RisePressures(Real Fan, Real Static)
{
    private const string Clause = "ISO 5801 14.5";

    private static readonly ResultName FanPressure = FanResults.FanPressure with { IsAddition = true };
    private static readonly ResultName StaticPressure = FanResults.StaticPressure with { IsMain = false, IsAddition = true };

    /// <summary>p_F = p_sg2 − p_sg1, and p_sF = p₂ − p_sg1.</summary>
    public static RisePressures Between(SectionState inlet, SectionState outlet, FlowingGas gas)
    {
        var atInlet = Stagnation(inlet, gas);
        return new RisePressures(Stagnation(outlet, gas) - atInlet, outlet.Pressure - atInlet);
    }

    public void Report(PointContext point)
    {
        point.Report(FanPressure, "p_F", Clause, Fan);
        point.Report(StaticPressure, "p_sF", Clause, Static);
    }

    /// <summary>The point as the scale laws take it. Flow and density are those of the inlet's static state, as the draft's are.</summary>
    public TestedPoint ToTested(SectionState inlet, Real massFlow, SpecificWork work, Powers powers, FlowingGas gas)
    {
        var volumeFlow = massFlow / inlet.Density;
        var power = powers.Impeller ?? double.NaN;

        // The work term of k_p is written for air. (κ − 1)/κ of this gas is R/c_p.
        var ofThisGas = gas.GasConstant / gas.HeatCapacity / ((IdealGas.KappaOfAir - 1) / IdealGas.KappaOfAir);
        var term = Compressibility.WorkTerm(power * ofThisGas, volumeFlow, inlet.Pressure);
        return new TestedPoint
        {
            VolumeFlow = volumeFlow,
            InletDensity = inlet.Density,
            InletPressure = inlet.Pressure,
            InletTemperature = inlet.Temperature.Value,
            Fan = new TestedPressure(Fan, Compressibility.Coefficient(Fan, inlet.Pressure, term), massFlow * work.Total),
            Static = new TestedPressure(Static, Compressibility.Coefficient(Static, inlet.Pressure, term), massFlow * work.Static),
            Powers = powers,
            CompressionPower = power,
            Kappa = gas.Kappa,
        };
    }

    /// <summary>p_sg = p·(1 + v²/(2c_p·T))^(c_p/R).</summary>
    private static Real Stagnation(SectionState state, FlowingGas gas) =>
        state.Pressure * Real.Pow(1 + Real.Square(state.Velocity) / (2 * gas.HeatCapacity * state.Temperature),
            gas.HeatCapacity / gas.GasConstant);
}

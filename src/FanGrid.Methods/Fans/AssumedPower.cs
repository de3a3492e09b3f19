using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Stands in for the power of a test that has none. It serves only the fan's heating and k_p, and is never a result.</summary>
internal sealed class AssumedPower(InputCatalogue inputs, PowerChain chain)
{
    private const double Efficiency = 0.6;

    private static readonly Finding NoPower = new(FindingCodes.Assumed, Severity.Info, "ISO 5801 14.8.2",
        "No power was read, so there are no powers or efficiencies. For the heating of the air and for k_p, the efficiency was taken as "
        + "60 %, and as equally likely anywhere from 20 to 100 %.");

    private static readonly Finding NoPowerFactor = Finding.Warning(FindingCodes.Assumed, "ISO 5801 10",
        "Volts and amps alone give no power. Add 'power_factor', or for a DC motor set fan: {motor: {phases: dc}}.");

    private readonly Input _efficiency = inputs.Assumed("efficiency", Dimension.Ratio, new Term(TermKind.Amount, 0.4, "40 %"));

    /// <summary>P = q_V·p_F/η.</summary>
    public Real Of(PointContext point, Real volumeFlow, Real pressure)
    {
        point.Tell(NoPower);
        if (chain.LacksPowerFactor(point))
        {
            point.Tell(NoPowerFactor);
        }

        return volumeFlow * Real.Abs(pressure) / point.WithError(_efficiency, Efficiency);
    }
}

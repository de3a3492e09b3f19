using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Stands in for the power of a test that has none. It serves only the fan's heating and k_p, and is never a result.</summary>
internal sealed class AssumedPower(InputCatalogue inputs, PowerChain chain)
{
    private const double Efficiency = 0.6;

    private static readonly Finding NoPower = Finding.Of(FindingCodes.Assumed, Severity.Info, "ISO 5801 14.8.2",
        Phrase.Of("fan.power_assumed"));

    private static readonly Finding NoPowerFactor = Finding.Warning(FindingCodes.Assumed, "ISO 5801 10",
        Phrase.Of("fan.no_power_factor"));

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

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A quantity as a function of flow, through uncertain points. It is meant only for flows between them.</summary>
internal interface ICurve
{
    /// <summary>The value at a flow, on the piece in which that flow lies at the estimates.</summary>
    Real At(Real flow);

    /// <summary>The same, with the piece chosen anew in each Monte Carlo trial.</summary>
    Real InAnyTrialAt(Real flow);

    /// <summary>The value at the estimates, with nothing recorded.</summary>
    double ValueAt(double flow);
}

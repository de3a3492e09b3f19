using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// What the thermometers read in a moving gas: T + r·v²/(2c_p), where the recovery factor r is 0 for the static temperature
/// and 1 for the stagnation temperature (the draft, 5.3.3).
/// </summary>
internal sealed class TemperatureProbe
{
    private const string Clause = "T/CBWA draft 5.3.3";
    private const double MostVelocity = 25;

    /// <summary>Our figure: bare sensors and pockets recover from about 0.5 to 0.9.</summary>
    private static readonly Term DefaultUncertainty = new(TermKind.Amount, 0.2, "0.2");

    private static readonly Finding Unstated = Assumption.Note(Clause, Phrase.Of("rise.static_probes"));

    private readonly Input _error;
    private readonly double _recovery;
    private readonly bool _statesFactor;
    private readonly bool _statesProbe;

    public TemperatureProbe(Section rig, InputCatalogue inputs)
    {
        var probe = rig["probe"];
        var factor = rig["recovery_factor"];
        if (probe.IsPresent && factor.IsPresent)
        {
            factor.Fault(Phrase.Of("rise.probe_or_recovery"));
        }

        var isStagnation = probe.Keyword() == "stagnation";
        _recovery = factor.Number() ?? (isStagnation ? 1 : 0);
        _statesFactor = factor.IsPresent;
        _statesProbe = probe.IsPresent;
        _error = inputs.Add(new Input("recovery_factor", Dimension.Ratio), DefaultUncertainty);
    }

    public IEnumerable<Finding> RigFindings => _statesProbe || _statesFactor ? [] : [Unstated];

    private bool IsUncertain => _statesFactor || !_error.Instrument.IsDefault;

    /// <summary>
    /// r, which is one and the same at both planes. The draft's two ideal probes are exact unless the rig says otherwise.
    /// </summary>
    public Real Recovery(PointContext point) =>
        IsUncertain ? point.Note("r", "recovery_factor", Clause, Dimension.Ratio, point.WithError(_error, _recovery)) : _recovery;

    /// <param name="point">The point in hand.</param>
    /// <param name="velocity">The higher of the two planes'.</param>
    /// <param name="stagnationEffect">By what part the flow would be higher had the same readings come from stagnation probes.</param>
    public void Check(PointContext point, double velocity, double stagnationEffect)
    {
        if (!(velocity > MostVelocity))
        {
            return;
        }

        var speed = Phrase.Of("rise.too_fast", velocity);
        point.Add(IsUncertain || _recovery == 1
            ? Finding.Of(FindingCodes.MethodRange, Severity.Info, Clause, speed.Then(Phrase.Of("rise.recovery_allowed_for")))
            : Finding.Warning(FindingCodes.MethodRange, Clause, speed.Then(Phrase.Of("rise.recovery_left_out", 100 * stagnationEffect))));
    }
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A motor's input power: from wattmeters, from an energy meter, or from volts and amps (ISO 5801, 10; the draft's 5.5).</summary>
internal sealed class ElectricalInput
{
    private const string Clause = "ISO 5801 10";
    private const double JoulesInAKilowattHour = 3.6e6;

    /// <summary>Most supplies below this voltage have one phase, and only a DC motor or a guess has a power factor of 1.</summary>
    private const double OnePhaseVolts = 260, FullPowerFactor = 0.995;

    private static readonly Finding ThreePhases = Finding.Of(FindingCodes.Assumed, Severity.Info, Clause,
        Phrase.Of("fan.three_phases_assumed"));

    private readonly Channel _wattmeter, _voltage, _current, _powerFactor;
    private readonly string? _phases;
    private readonly (Input Error, double Ratio)[] _transformers;
    private readonly (Channel Time, Input Error, double Energy)? _energyMeter;

    public ElectricalInput(InputCatalogue inputs, Section motor, Channel wattmeter)
    {
        _wattmeter = wattmeter;
        _voltage = inputs.Channel("voltage", Dimension.Voltage, Bounds.Positive, Term.Percent(0.5));
        _current = inputs.Channel("current", Dimension.Current, Bounds.Positive, Term.Percent(0.5));
        _powerFactor = inputs.Channel("power_factor", Dimension.Ratio, Bounds.Efficiency, Term.Percent(0.5));
        _phases = motor["phases"].Keyword();
        _transformers = [.. new[] { motor["voltage_ratio"], motor["current_ratio"] }.Where(field => field.IsPresent)
            .Select(field => (inputs.Parameter(field.Key, Dimension.Ratio, 0.5), ReadRatio(field)))];

        var meter = motor["energy_meter"].Section();
        var revolutions = meter["revolutions"].Number() ?? 1;
        var perKilowattHour = meter["revolutions_per_kwh"].Number() ?? 1;
        if (meter.IsPresent)
        {
            _energyMeter = (
                inputs.Channel("energy_meter_time", Dimension.Time, Bounds.Positive, new Term(TermKind.Amount, 0.2, "0.2 s")),
                inputs.Parameter("energy_meter", Dimension.Ratio, 1),
                JoulesInAKilowattHour * revolutions / perKilowattHour);
        }
    }

    public Channel[] Channels =>
        [_wattmeter, _voltage, _current, _powerFactor, .. _energyMeter is var (time, _, _) ? [time] : (Channel[])[]];

    /// <summary>True where volts and amps were read, and only the kind of supply is lacking to give a power.</summary>
    public bool LacksPowerFactor(PointContext point) => point.Has(_voltage) && point.Has(_current) && !point.Has(_powerFactor);

    /// <summary>P_e, or null. What the instruments show is multiplied by the ratios of their transformers.</summary>
    public Real? Read(PointContext point)
    {
        var power = point.ReadIfPresent(_wattmeter) ?? FromEnergyMeter(point) ?? FromVoltsAndAmps(point);
        for (var i = 0; power is not null && i < _transformers.Length; i++)
        {
            power *= point.WithError(_transformers[i].Error, _transformers[i].Ratio);
        }

        return power;
    }

    /// <summary>A number, or the two ratings on the transformer's plate as in 600/5.</summary>
    private static double ReadRatio(Field field)
    {
        if (field.Text()?.Split('/', ':') is not [var primary, var secondary])
        {
            return field.Number() ?? 1;
        }

        if (QuantityText.TrySplit(primary, out var high, out var highUnit, out _)
            && QuantityText.TrySplit(secondary, out var low, out var lowUnit, out _)
            && (highUnit is "" || highUnit == lowUnit) && lowUnit is "" or "A" or "V" && high > 0 && low > 0)
        {
            return high / low;
        }

        field.Fault(Phrase.Of("fan.transformer_ratio"));
        return 1;
    }

    /// <summary>
    /// P = 3.6·10⁶·N/(C·t), for N revolutions in the time t of a meter that makes C for each kWh (the draft's Table B.2).
    /// </summary>
    private Real? FromEnergyMeter(PointContext point) =>
        _energyMeter is var (time, error, energy) ? point.WithError(error, 1) * energy / point.Read(time) : (Real?)null;

    /// <summary>P = √3·U·I·cos φ; without √3 for one phase, and U·I for DC. A voltage alone must not ask for the other two.</summary>
    private Real? FromVoltsAndAmps(PointContext point)
    {
        if (!point.Has(_voltage) || !point.Has(_current) || (_phases != "dc" && !point.Has(_powerFactor)))
        {
            return null;
        }

        if (_phases == "dc")
        {
            return point.Read(_voltage) * point.Read(_current);
        }

        var power = (_phases == "1" ? 1 : Math.Sqrt(3)) * point.Read(_voltage) * point.Read(_current) * point.Read(_powerFactor);
        if (_phases is null)
        {
            point.Tell(ThreePhases);
            WarnIfNotThreePhases(point);
        }

        return power;
    }

    private void WarnIfNotThreePhases(PointContext point)
    {
        var volts = point.AverageOf(_voltage).Mean;
        var powerFactor = point.AverageOf(_powerFactor).Mean;
        if ((volts < OnePhaseVolts && _transformers.Length == 0) || powerFactor >= FullPowerFactor)
        {
            point.Warn(FindingCodes.Assumed, Clause,
                Phrase.Of("fan.looks_single_phase", volts, powerFactor));
        }
    }
}

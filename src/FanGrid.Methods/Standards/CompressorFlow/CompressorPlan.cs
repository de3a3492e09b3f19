using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What the section <c>compressor</c> says of the machine, and the nozzle and buffer that follow from it.</summary>
internal sealed class CompressorPlan
{
    private static readonly double[] AddedUncertainties = [0.005, 0.01];

    private readonly double? _frequency, _intermittence, _flowRatio;

    public CompressorPlan(Section compressor)
    {
        _ = (compressor["model"].Text(), compressor["serial"].Text());
        RatedFlow = compressor["rated_flow"].Number();
        DischargePressure = compressor["discharge_pressure"].Number();
        _frequency = compressor["pulse_frequency"].Number();
        _intermittence = compressor["intermittence"].Number();
        _flowRatio = compressor["flow_ratio"].Number();
        if (_intermittence is not null && _flowRatio is not null)
        {
            compressor.Fault(Phrase.Of("compressor.intermittence_or_ratio"));
        }
    }

    /// <summary>The suction flow that the maker promises.</summary>
    public double? RatedFlow { get; }

    /// <summary>The specified gauge pressure at the discharge.</summary>
    public double? DischargePressure { get; }

    public void Advise(PointContext point, CompressorDevice device, CompressorInputs inputs, CompressorGas gas, double barometer,
        double suctionDensity, double massFlow)
    {
        massFlow = RatedFlow * suctionDensity ?? massFlow;
        if (device.ChooseNozzle(point, massFlow, barometer) is not { } nozzle)
        {
            return;
        }

        var gauge = point.Read(point.Has(inputs.Pressure) ? inputs.Pressure : inputs.Differential).Value;
        var volumeFlow = massFlow / gas.Density(barometer + gauge, point.Read(inputs.Temperature).Value).Value;
        point.Advice.AddRange(nozzle, Phrase.Of("compressor.buffer", Buffer(barometer, gauge, volumeFlow)));
    }

    private Phrase Buffer(double barometer, double nozzleGauge, double volumeFlow)
    {
        if (DischargePressure is not { } discharge || _frequency is not { } frequency
            || (_intermittence ?? _flowRatio) is not { } characteristic)
        {
            return Phrase.Of("compressor.buffer_needs_data");
        }

        if (discharge <= nozzleGauge)
        {
            return Phrase.Of("compressor.buffer_needs_drop");
        }

        var volumes = AddedUncertainties.Select(added => (added, CompressorSizing.BufferVolume(
            barometer + discharge,
            volumeFlow,
            _intermittence is null
                ? CompressorSizing.PulsatingHodgsonNumber(characteristic, added)
                : CompressorSizing.IntermittentHodgsonNumber(characteristic, added),
            frequency,
            discharge - nozzleGauge)));
        var choices = volumes.Select(volume => Phrase.Of("compressor.buffer_volume", 1000 * volume.Item2, 100 * volume.added));
        return Phrase.Of("compressor.buffer_at_least", Phrase.List(choices, "compressor.or_else"));
    }
}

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
        RatedFlow = compressor["rated_flow"].Quantity(Dimension.VolumeFlow, Bounds.Positive);
        DischargePressure = compressor["discharge_pressure"].Quantity(Dimension.Pressure, Bounds.Positive);
        _frequency = compressor["pulse_frequency"].Quantity(Dimension.RotationalSpeed, Bounds.Positive);
        _intermittence = compressor["intermittence"].Number(Bounds.Between(0, 1));
        _flowRatio = compressor["flow_ratio"].Number(Bounds.Between(2, 10));
        if (_intermittence is not null && _flowRatio is not null)
        {
            compressor.Fault("give 'intermittence' for a single-acting machine or 'flow_ratio' for a double-acting one, not both.");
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
        point.Advice.AddRange(nozzle, $"Buffer (GB/T 15487 6.10): {Buffer(barometer, gauge, volumeFlow)}");
    }

    private string Buffer(double barometer, double nozzleGauge, double volumeFlow)
    {
        if (DischargePressure is not { } discharge || _frequency is not { } frequency
            || (_intermittence ?? _flowRatio) is not { } characteristic)
        {
            return "a reciprocating compressor needs one. To size it, give 'discharge_pressure', 'pulse_frequency', "
                + "and 'intermittence' or 'flow_ratio' under 'compressor'.";
        }

        if (discharge <= nozzleGauge)
        {
            return "no volume will do, since the pressure does not drop between the compressor and the nozzle. Throttle the flow there.";
        }

        var volumes = AddedUncertainties.Select(added => (added, CompressorSizing.BufferVolume(
            barometer + discharge,
            volumeFlow,
            _intermittence is null
                ? CompressorSizing.PulsatingHodgsonNumber(characteristic, added)
                : CompressorSizing.IntermittentHodgsonNumber(characteristic, added),
            frequency,
            discharge - nozzleGauge)));
        return "choose at least "
            + $"{string.Join(", or ", volumes.Select(volume => $"{1000 * volume.Item2:G3} L for 'pulsation: {100 * volume.added} %'"))}.";
    }
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The flow of a displacement compressor (GB/T 15487-1995). Condensate is not counted.</summary>
internal sealed class CompressorMethod : TestMethod
{
    private static readonly ResultName MassFlow = new("mass_flow", Dimension.MassFlow, IsMain: true);
    private static readonly ResultName SuctionFlow = new("suction_flow", Dimension.VolumeFlow, IsMain: true);
    private static readonly ResultName SuctionDensity = new("suction_density", Dimension.Density, IsMain: true);
    private static readonly ResultName RatedDeviation = new("rated_flow_deviation", Dimension.Ratio, IsMain: true) { IsAddition = true };

    private static readonly Finding DryAir = Assumption.Note("GB/T 15487 9.3.2", Phrase.Of("compressor.dry_air"));

    private static readonly Finding FromTheRoom = Assumption.Note("GB/T 15487 6.5", Phrase.Of("compressor.suction_at_barometer"));

    private readonly Barometer _barometer;
    private readonly CompressorInputs _inputs;
    private readonly CompressorGas _gas;
    private readonly bool _statesGas;
    private readonly CompressorDevice _device;
    private readonly CompressorPlan _plan;
    private readonly SpecifiedDuty _duty;
    private readonly CompressorChecks _checks;

    public CompressorMethod(MethodSettings settings)
    {
        _barometer = new Barometer(settings);
        _inputs = new CompressorInputs(settings.Inputs);
        var gas = settings.Campaign["gas"].Section();
        _gas = CompressorGas.Read(gas);
        _statesGas = gas["gas_constant"].IsPresent;
        _device = CompressorDevice.Read(settings.Rig["flowmeter"].Section(), _inputs, _gas);
        var compressor = settings.Campaign["compressor"].Section();
        _plan = new CompressorPlan(compressor);
        _duty = new SpecifiedDuty(compressor["specified"].Section(), _plan.DischargePressure, _inputs);
        _checks = new CompressorChecks(_inputs, _device, _barometer.Channel);
    }

    public override Coverage DefaultCoverage => Coverage.FactorTwo;

    public override bool ReadsSteadily => _device.ReadsSteadily;

    public override bool IsOutsideStandard => _device.IsOutsideStandard;

    public override IEnumerable<Finding> RigFindings => _statesGas ? _device.RigFindings : [.. _device.RigFindings, DryAir];

    /// <summary>Fillings of a tank, or runs of a holder, that were entered as one point each.</summary>
    public override IReadOnlyList<ResultName> Summarised => _device.ReadsSteadily ? [] : [MassFlow, SuctionFlow];

    public override IReadOnlyList<Station> Stations
    {
        get
        {
            Station room = new(StationKind.Room, "", "", _barometer.Channel);
            Station compressor = new(
                StationKind.Compressor, "", "", _inputs.SuctionPressure, _inputs.SuctionTemperature, _inputs.Speed,
                    _inputs.DischargePressure,
                _inputs.CoolingWaterFlow, _inputs.CoolingWaterTemperature);
            return _device switch
            {
                GasHolder => [_device.Station, compressor, room],
                AirBoxOrifice => [room, _device.Station, compressor],
                _ => [room, compressor, _device.Station],
            };
        }
    }

    public override void Reduce(PointContext point)
    {
        var temperature = point.Read(_inputs.SuctionTemperature);
        var barometer = _barometer.Correct(_barometer.Read(point), CompressorGas.AirGasConstant, temperature);
        var pressure = SuctionPressure(point, barometer);
        var density = _gas.Density(pressure, temperature);
        var massFlow = _device.MassFlow(point, barometer, density);
        point.Report(MassFlow, "q_m", _device.Clause, massFlow);
        point.Report(SuctionFlow, "Q_0", "GB/T 15487 7.4.6", massFlow / density);
        point.Report(SuctionDensity, "ρ_x1", "GB/T 15487 7.4.6", density);
        if (point.ReadIfPresent(_inputs.Speed) is { } speed)
        {
            point.Report(FanResults.Speed, speed);
        }

        if (_plan.RatedFlow is { } rated)
        {
            point.Report(RatedDeviation, point.Reported(SuctionFlow) / rated - 1);
        }

        _duty.Check(point, barometer.Value, pressure.Value);
        _checks.Run(point, pressure.Value, barometer.Value);
        if (point is { Purpose: Purpose.Explanation, IsRejected: false })
        {
            _plan.Advise(point, _device, _inputs, _gas, barometer.Value, density.Value, massFlow.Value);
        }
    }

    private Real SuctionPressure(PointContext point, Real barometer)
    {
        if (point.Has(_inputs.SuctionPressure))
        {
            return point.Absolute(_inputs.SuctionPressure, barometer);
        }

        point.Tell(FromTheRoom);
        return barometer;
    }
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The flow of a displacement compressor (GB/T 15487-1995). Condensate is not counted.</summary>
internal sealed class CompressorMethod : TestMethod
{
    private const string Fluctuation = "GB/T 15487 6.2";

    private static readonly ResultName MassFlow = new("mass_flow", Dimension.MassFlow, IsMain: true);
    private static readonly ResultName SuctionFlow = new("suction_flow", Dimension.VolumeFlow, IsMain: true);
    private static readonly ResultName SuctionDensity = new("suction_density", Dimension.Density, IsMain: true);

    private readonly Barometer _barometer;
    private readonly CompressorInputs _inputs;
    private readonly CompressorGas _gas;
    private readonly CompressorDevice _device;
    private readonly CompressorPlan _plan;

    public CompressorMethod(MethodSettings settings)
    {
        _barometer = new Barometer(settings);
        _inputs = new CompressorInputs(settings.Inputs);
        _gas = CompressorGas.Read(settings.Campaign["gas"].Section());
        _device = CompressorDevice.Read(settings.Rig["flowmeter"].Required().Section(), _inputs, _gas);
        _plan = new CompressorPlan(settings.Campaign["compressor"].Section());
    }

    public override string Standard => "GB/T 15487-1995";

    public override Coverage DefaultCoverage => Coverage.FactorTwo;

    public override bool ReadsSteadily => _device.ReadsSteadily;

    public override IEnumerable<Finding> RigFindings => _device.RigFindings;

    public override IReadOnlyList<Station> Stations
    {
        get
        {
            Station room = new(StationKind.Room, "", "", _barometer.Channel);
            Station compressor = new(StationKind.Compressor, "", "", _inputs.SuctionPressure, _inputs.SuctionTemperature, _inputs.Speed);
            return _device is GasHolder ? [_device.Station, compressor, room] : [room, compressor, _device.Station];
        }
    }

    public override void Reduce(PointContext point)
    {
        var temperature = point.Read(_inputs.SuctionTemperature);
        var barometer = _barometer.Correct(_barometer.Read(point), CompressorGas.AirGasConstant, temperature);
        var pressure = point.Has(_inputs.SuctionPressure) ? point.Absolute(_inputs.SuctionPressure, barometer) : barometer;
        var density = _gas.Density(pressure, temperature);
        var massFlow = _device.MassFlow(point, barometer, density);
        point.Report(MassFlow, "q_m", _device.Clause, massFlow);
        point.Report(SuctionFlow, "Q_0", "GB/T 15487 7.4.6", massFlow / density);
        point.Report(SuctionDensity, "ρ_x1", "GB/T 15487 7.4.6", density);
        if (point.ReadIfPresent(_inputs.Speed) is { } speed)
        {
            point.Report(FanResults.Speed, speed);
        }

        Check(point, pressure.Value);
        if (point is { Purpose: Purpose.Explanation, IsRejected: false })
        {
            _plan.Advise(point, _device, _inputs, _gas, barometer.Value, density.Value, massFlow.Value);
        }
    }

    /// <summary>The number of readings (6.1), and how far one may stray from their mean (Table 2).</summary>
    private void Check(PointContext point, double suctionPressure)
    {
        if (point.Readings.Count < _device.MinReadings)
        {
            point.Warn(FindingCodes.TooFewReadings, _device.ReadsSteadily ? "GB/T 15487 6.1" : _device.Clause,
                $"The point has {point.Readings.Count} reading(s), and the standard asks for {_device.MinReadings}. Give each its own row, "
                + "with the same 'point'.");
        }

        foreach (var channel in point.Used.OfType<Channel>())
        {
            ref readonly var average = ref point.AverageOf(channel);
            if (channel == _inputs.SuctionPressure || channel == _barometer.Channel)
            {
                point.CheckSteady(channel, average.Fluctuation, suctionPressure, 0.005, Fluctuation);
            }
            else if (channel == _inputs.Differential || channel == _inputs.Speed)
            {
                point.CheckSteady(channel, average.Fluctuation, average.Mean, channel == _inputs.Speed ? 0.01 : 0.03, Fluctuation);
            }
            else if ((channel == _inputs.SuctionTemperature || channel == _inputs.Temperature) && average.Fluctuation > 2 + 1e-9)
            {
                point.Warn(FindingCodes.Unsteady, Fluctuation,
                    $"'{channel.Name}' strayed {average.Fluctuation:G3} K from its mean, more than 2 K. Let it settle and read again.");
            }
        }

        var celsius = point.AverageOf(_inputs.SuctionTemperature).Mean - HumidAir.ZeroCelsius;
        if (celsius is < -80 or > 200)
        {
            point.Warn(FindingCodes.Implausible, "GB/T 15487 6.4",
                $"The suction temperature is {celsius:F0} °C. Its unit may be wrong: °C and K are easily mixed.");
        }
    }
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What the three nozzles of GB/T 15487 share: their sizes, thermal expansion, calibration and pulsation.</summary>
internal abstract class NozzleDevice : CompressorDevice
{
    private readonly double _expansion, _measuredAt;

    protected NozzleDevice(Section section, CompressorInputs inputs, CompressorGas gas, bool needsPipe)
        : base(inputs, gas)
    {
        (Throat, Pipe) = Flowmeter.ReadSizes(section, needsPipe);
        Calibration = Calibration.Read(section["calibration"]);
        _expansion = section["expansion"].Quantity(Dimension.ThermalExpansion, new Bounds(0, 3e-4, "from 0 to 0.0003 1/K")) ?? 0;
        _measuredAt = section["measured_at"].Quantity(Dimension.Temperature, Bounds.Temperature) ?? HumidAir.ZeroCelsius + 20;
        PulsationPercent = 100 * section["pulsation"].Number(new Bounds(0, 0.01, "0.5 % or 1 %, as the buffer was sized for")) ?? 0;
    }

    protected double Throat { get; }

    protected double? Pipe { get; }

    protected Calibration? Calibration { get; }

    /// <summary>What pulsation adds to the uncertainty of α (6.10.3).</summary>
    protected double PulsationPercent { get; }

    protected string Size => Pipe is { } pipe ? $"{Shape.Circle(Throat).Text} in {Shape.Circle(pipe).Text}" : Shape.Circle(Throat).Text;

    /// <summary>The ratio by which the throat has grown since it was measured (5).</summary>
    protected Real Expansion(Real temperature) => 1 + _expansion * (temperature - _measuredAt);

    /// <summary>The flow of a nozzle that is a coefficient times an ideal flow; a calibration makes it depend on Re_d.</summary>
    protected Real WithCoefficient(PointContext point, double standard, Real idealFlow, Real diameter, Real temperature, MeterLimits limits)
    {
        if (Calibration is not { } calibration)
        {
            return point.Note("C", "nozzle coefficient", Clause, Dimension.Ratio, standard) * idealFlow;
        }

        var perFlow = 4 / (Math.PI * diameter * (Gas.Viscosity ?? HumidAir.Viscosity(temperature)));
        var flow = Real.Solve(idealFlow, q => calibration.Alpha(q * perFlow) * idealFlow);
        calibration.Check(limits, flow.Value * perFlow.Value);
        point.Note("C", "nozzle coefficient", "calibration", Dimension.Ratio, flow.Value / idealFlow.Value);
        return flow;
    }

    protected void CheckPipeRatio(MeterLimits limits) => limits.AtLeast("the pipe over the throat", Pipe / Throat ?? 4, 4);
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>What the nozzles of GB/T 15487 and an orifice share: their sizes, thermal expansion, calibration and pulsation.</summary>
internal abstract class NozzleDevice : CompressorDevice
{
    private const double OffCentrePercent = 0.3;

    /// <summary>Over this span a brass throat grows by 0.2 % in area, which a calibrated nozzle would show.</summary>
    private const double NoticeableKelvin = 50;

    private static readonly Finding Steady = Assumption.Note("GB/T 15487 6.10", Phrase.Of("compressor.steady_flow"));

    private readonly double? _expansion;
    private readonly double _measuredAt;
    private readonly double? _pulsationPercent;
    private readonly double _offCentrePercent;

    protected NozzleDevice(Section section, CompressorInputs inputs, CompressorGas gas, bool needsPipe)
        : base(inputs, gas)
    {
        (Throat, Pipe) = Flowmeter.ReadSizes(section, needsPipe);
        Calibration = Calibration.Read(section["calibration"]);
        _expansion = section["expansion"].Number();
        _measuredAt = section["measured_at"].NumberOrDefault();
        _pulsationPercent = 100 * section["pulsation"].Number();
        _offCentrePercent = section["off_centre"].Flag() ? OffCentrePercent : 0;
    }

    protected double Throat { get; }

    protected double? Pipe { get; }

    protected Calibration? Calibration { get; }

    /// <summary>False where the rig's receiver makes pulsation negligible (8.5.1).</summary>
    protected virtual bool FeelsPulsation => true;

    /// <summary>What a valve before the nozzle adds to the uncertainty of α (7.5.4).</summary>
    protected virtual double ValvePercent => 0;

    /// <summary>What the installation adds, arithmetically, to any uncertainty of α (6.10.3, 7.2.1, 7.5.4).</summary>
    protected double AddedPercent => ValvePercent + _offCentrePercent + (FeelsPulsation ? _pulsationPercent ?? 0 : 0);

    protected string Size => Pipe is { } pipe ? $"{Shape.Circle(Throat).Text} / {Shape.Circle(pipe).Text}" : Shape.Circle(Throat).Text;

    /// <summary>The ratio by which the throat has grown since it was measured (5).</summary>
    protected Real Expansion(PointContext point, Real temperature)
    {
        if (_expansion is null && Math.Abs(temperature.Value - _measuredAt) is > NoticeableKelvin and var kelvin)
        {
            point.Add(Assumption.Note("GB/T 15487 7.3.4.2",
                Phrase.Of("compressor.throat_not_expanding", kelvin)));
        }

        return 1 + (_expansion ?? 0) * (temperature - _measuredAt);
    }

    /// <summary>A factor of 1 with the whole error of α: the standard's, the calibration's or the rig's, and what is added to it.</summary>
    protected Real CoefficientError(PointContext point, double standardPercent)
    {
        var error = point.Factor();
        point.SetUncertainty(error, Inputs.Meter.Alpha, (Calibration?.Percent ?? standardPercent) + AddedPercent);
        return error * InstallationError(point);
    }

    /// <summary>
    /// An uncertainty of α under <c>instruments</c> replaces the whole of the standard's. This factor of 1 puts back what the
    /// installation adds, as a part of that same error.
    /// </summary>
    protected Real InstallationError(PointContext point)
    {
        if (FeelsPulsation && _pulsationPercent is null)
        {
            point.Tell(Steady);
        }

        var alpha = Inputs.Meter.Alpha;
        if (alpha.Instrument.IsDefault || AddedPercent == 0)
        {
            return 1;
        }

        if (alpha.Instrument.Expanded(1) is > 0 and var stated)
        {
            return 1 + (point.WithError(alpha, 1) - 1) * (AddedPercent / 100 / stated);
        }

        var own = point.Factor();
        point.SetUncertainty(own, Inputs.Installation, AddedPercent);
        return own;
    }

    /// <summary>The flow of a nozzle that is a coefficient times an ideal flow; a calibration makes it depend on Re_d.</summary>
    protected Real WithCoefficient(PointContext point, double standard, Real idealFlow, Real diameter, Real temperature, MeterLimits limits)
    {
        if (Calibration is not { } calibration)
        {
            return point.Note("C", "nozzle coefficient", Clause, Dimension.Ratio, standard) * idealFlow;
        }

        var perFlow = 4 / (Math.PI * diameter * (Gas.Viscosity ?? point.Air.Viscosity(temperature)));
        var flow = Real.Solve(idealFlow, q => calibration.Alpha(q * perFlow) * idealFlow);
        calibration.Check(limits, flow.Value * perFlow.Value);
        point.Note("C", "nozzle coefficient", "calibration", Dimension.Ratio, flow.Value / idealFlow.Value);
        return flow;
    }

    protected void CheckPipeRatio(MeterLimits limits) => limits.AtLeast(Phrase.Of("compressor.pipe_over_throat"), Pipe / Throat ?? 4, 4);
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>An ISA 1932 nozzle behind a valve and a straightener (GB/T 15487, 7).</summary>
internal sealed class Isa1932Nozzle : NozzleDevice
{
    private const double MinPressureRatio = 0.75;

    /// <summary>Table 5: each throat with its pipe, in mm. Its 15.88 is misprinted as 15.38; Figure 4 has it right.</summary>
    private static readonly (double Throat, double Pipe)[] Sizes =
        [(5.56, 25), (9.53, 25), (15.88, 40), (25.4, 65), (38.1, 90), (63.5, 150), (101.6, 276), (152.4, 375), (254, 600), (381, 900)];

    private readonly Flowmeter _meter;

    public Isa1932Nozzle(Section section, CompressorInputs inputs, CompressorGas gas)
        : base(section, inputs, gas, needsPipe: true) =>
        _meter = new Flowmeter("isa1932", new Kind(), Pipe, Calibration, inputs.Differential,
            inputs.Meter)
        { AddedPercent = AddedPercent };

    public override string Clause => _meter.Kind.Clause;

    public override Station Station => new(StationKind.Meter, "isa1932", Size, Inputs.Differential, Inputs.Pressure, Inputs.Temperature);

    public override IEnumerable<Finding> RigFindings => Gas is { IsAir: false, Viscosity: null }
        ? [Finding.Warning(FindingCodes.MethodRange, Clause,
            Phrase.Of("compressor.viscosity_of_air"))]
        : [];

    protected override double ValvePercent => 0.5;

    public override Real MassFlow(PointContext point, Real barometer, Real suctionDensity)
    {
        Real dp = point.ReadFlowing(Inputs.Differential);
        Real pressure = point.Absolute(Inputs.Pressure, barometer);

        // The thermometer is downstream (6).
        var temperature = point.Read(Inputs.Temperature) * IdealGas.TemperatureRatio(pressure / (pressure - dp), Gas.Kappa);
        var upstream = new Upstream(pressure, Gas.GasConstant, temperature)
        {
            Kappa = Gas.Kappa,
            Viscosity = Gas.Viscosity,
            IsStatic = true,
            Expansion = Expansion(point, temperature)
        };
        return _meter.Solve(point, [Throat], upstream).MassFlow * InstallationError(point);
    }

    public override Phrase ChooseNozzle(PointContext point, double massFlow, double barometer)
    {
        double dp = point.Read(Inputs.Differential).Value;
        double pressure = barometer + point.Read(Inputs.Pressure).Value;
        var ideal = CompressorSizing.NozzleDiameter(massFlow, dp, pressure, point.Read(Inputs.Temperature).Value, Gas.GasConstant,
            Gas.Kappa);
        var (throat, pipe) = Sizes.FirstOrDefault(size => size.Throat >= 990 * ideal, Sizes[^1]);
        var expected = dp * Math.Pow(1000 * ideal / throat, 4);
        var caveat = 1 - expected / pressure >= MinPressureRatio ? Phrase.Empty : Phrase.Of("compressor.ratio_too_low", MinPressureRatio);
        return Phrase.Of("compressor.choose_isa", massFlow, dp, 1000 * ideal, throat, pipe, expected, caveat);
    }

    private sealed class Kind : MeterKind
    {
        public override string Clause => "GB/T 15487 7.4";

        public override MeterSetting Setting => MeterSetting.Pipe;

        public override Real Alpha(Real beta, Real throatReynolds) => FlowCoefficient.Isa1932(beta, beta * throatReynolds);

        public override Real Epsilon(Real x, Real beta, double kappa) => Expansibility.Nozzle(x, beta, kappa);

        /// <summary>7.5.2.</summary>
        public override double AlphaPercent(in MeterState state) => 0.8;

        public override double EpsilonPercent(in MeterState state) => 2 * state.X;

        /// <summary>
        /// Table 5 spans these ratios. The standard sets no least Reynolds number; ours is where the last term of (7) nears 1 %.
        /// </summary>
        public override void CheckAlpha(MeterLimits limits, in MeterState state)
        {
            limits.Within(BetaText, state.Beta, 0.22, 0.43);
            limits.AtLeast(PipeReynoldsText, state.PipeReynolds, 2e4);
        }

        public override void CheckAlways(MeterLimits limits, in MeterState state) =>
            limits.AtLeast(PressureRatioText, state.PressureRatio, MinPressureRatio);
    }
}

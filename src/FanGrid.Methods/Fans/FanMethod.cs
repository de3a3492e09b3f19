using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// A fan in standardized airways (ISO 5801:1997). Every set-up of clauses 32 to 35 and Annex B is one inlet side, one outlet
/// side and one flowmeter.
/// </summary>
internal sealed class FanMethod : TestMethod
{
    /// <summary>The default uncertainties of Table 2.</summary>
    public const double PressurePercent = 1.4, ThermometerKelvin = 0.5, PowerPercent = 2;

    private readonly FanRig _rig;
    private readonly FanChecks _checks;
    private readonly ScaleLaw[] _conversions;
    private readonly Calculation _calculation;
    private readonly bool _usesSpecificWork;

    public FanMethod(MethodSettings settings)
    {
        var campaign = settings.Campaign;
        _rig = new FanRig(settings);
        _calculation = campaign["calculation"].Keyword("general", "low-mach", "incompressible") switch
        {
            "low-mach" => Calculation.LowMach,
            "incompressible" => Calculation.Incompressible,
            _ => Calculation.General,
        };
        _usesSpecificWork = campaign["air_power"].Keyword("volume-flow", "work-per-unit-mass") == "work-per-unit-mass";
        _conversions = ScaleLaw.ReadAll(campaign["convert"], _rig.ImpellerDiameter, _rig.Power);
        _checks = new FanChecks(_rig, _calculation);
        Curves = FanCurves.Read(campaign, _conversions);
    }

    public override string Standard => "ISO 5801:1997 / GB/T 1236-2000";

    public override Coverage DefaultCoverage => Coverage.Percent95;

    public override bool ReportsBiasAndPrecision => true;

    public override IReadOnlyList<Station> Stations => _rig.Stations();

    public override IEnumerable<Finding> RigFindings => RigGeometry.Check(_rig);

    public override CurveSettings Curves { get; }

    public override (PointBlock Block, string Origin)? Foresee(Campaign campaign) =>
        DutyForecast.Of(campaign, _rig, Array.Find(_conversions, conversion => conversion.Name == campaign.Guarantee?.Conversion));

    public override void Reduce(PointContext point)
    {
        var air = _rig.Air.Read(point);
        var powers = _rig.Power.Read(point);
        var (massFlow, inletTemperature, outletTemperature) = Flow(point, air, powers);

        var upstreamPressure = _rig.Inlet.ReadPressure(point, air.Pressure);
        var oneDensity = _calculation == Calculation.Incompressible
            ? IdealGas.Density(upstreamPressure, air.GasConstant, inletTemperature)
            : default;
        var flow = new Airflow(_calculation, massFlow, air.GasConstant, oneDensity);
        var inletPressure = _rig.Inlet.StagnationPressure(point, flow, upstreamPressure, inletTemperature, _rig.FanInlet);
        flow.RejectIfChoked(point, "the fan's inlet", _rig.FanInlet.Shape, inletPressure, inletTemperature);
        point.Note("p_sg1", "stagnation pressure at the fan's inlet", "ISO 5801 14.5", Dimension.Pressure, inletPressure);
        var (outlet, discharge) = _rig.Outlet.Solve(point, flow, air.Pressure, outletTemperature, _rig.FanOutlet);

        var inletDensity = flow.Density(inletPressure, inletTemperature);
        var staticPressure = outlet.Pressure - inletPressure;
        Real volumeFlow = massFlow / inletDensity, fanPressure = staticPressure + discharge.Dynamic, kp = 1, kps = 1;
        if (!flow.IsShutOff && _calculation != Calculation.Incompressible)
        {
            var term = Compressibility.WorkTerm(powers.Main, volumeFlow, inletPressure);
            (kp, kps) = (Compressibility.Coefficient(fanPressure, inletPressure, term),
                Compressibility.Coefficient(staticPressure, inletPressure, term));
        }

        var needsInlet = _usesSpecificWork || point.Purpose >= Purpose.DerivedValues;
        var inlet = needsInlet ? flow.AtStagnation(_rig.FanInlet.Area(point), inletPressure, inletTemperature) : default;
        var work = needsInlet
            ? SpecificWork.Between(outlet.Pressure - inlet.Pressure, inlet.Density, outlet.Density, inlet.Velocity, discharge.Velocity)
            : default;
        var fan = new FanPerformance
        {
            Flow = flow,
            InletPressure = inletPressure,
            InletTemperature = inletTemperature,
            InletDensity = inletDensity,
            VolumeFlow = volumeFlow,
            FanPressure = fanPressure,
            StaticPressure = staticPressure,
            Compressibility = kp,
            StaticCompressibility = kps,
            AirPower = _usesSpecificWork ? massFlow * work.Total : volumeFlow * fanPressure * kp,
            StaticAirPower = _usesSpecificWork ? massFlow * work.Static : volumeFlow * staticPressure * kps,
            Powers = powers,
            Speed = point.ReadIfPresent(_rig.Power.Speed),
        };

        Report(point, fan, air, outlet);
        foreach (var conversion in _conversions)
        {
            conversion.Report(point, fan);
        }

        _checks.Run(point, fan, outlet, outletTemperature);
        if (point.Purpose >= Purpose.DerivedValues)
        {
            FanDerivedValues.Add(point, _rig, fan, inlet, outlet, work);
        }
    }

    /// <summary>The mass flow, and the stagnation temperatures before and after the fan (14.3; 32 to 35).</summary>
    private (Real MassFlow, Real Inlet, Real Outlet) Flow(PointContext point, AirState air, Powers powers)
    {
        var meter = _rig.Meter;
        var atMeter = meter.DrawsFromRoom && point.Has(_rig.Inlet.Temperature) ? null : point.ReadIfPresent(meter.Temperature);

        // Each temperature is one that was measured, and the heat put into the air since.
        var measuredInlet = point.ReadIfPresent(_rig.Inlet.Temperature) ?? (meter.IsOnOutlet ? null : atMeter);
        (Real Base, Real? Heat) inlet = (measuredInlet ?? air.Temperature,
            measuredInlet is null ? point.ReadIfPresent(_rig.AuxiliaryPower) : null);
        var outlet = inlet;
        if (_calculation != Calculation.Incompressible)
        {
            var measuredOutlet = point.ReadIfPresent(_rig.Outlet.Temperature) ?? (meter.IsOnOutlet ? atMeter : null);
            outlet = measuredOutlet is { } measured ? (measured, null) : (inlet.Base, (inlet.Heat ?? 0) + HeatOfFan(point, powers));
        }

        if (meter.IsShutOff(point))
        {
            point.Findings.Add(new Finding(FindingCodes.ShutOff, Severity.Info, "ISO 5801 16.6",
                "The meter's differential pressure cannot be told from zero, so this is shut-off: flow, air power and efficiency are 0."));
            return (0, inlet.Base, outlet.Base);
        }

        var upstream = atMeter is { } own ? (own, null) : meter.IsOnOutlet ? outlet : inlet;
        var massFlow = meter.Solve(point, air, upstream.Base, upstream.Heat, isStatic: _calculation != Calculation.General);
        return (
            massFlow,
            point.Note("Θ_sg1", "stagnation temperature at the fan's inlet", "ISO 5801 14.3", Dimension.Temperature, Heated(inlet)),
            point.Note("Θ_sg2", "stagnation temperature at the fan's outlet", "ISO 5801 14.3", Dimension.Temperature, Heated(outlet)));

        Real Heated((Real Base, Real? Heat) side) => HumidAir.Heated(side.Base, side.Heat, massFlow);
    }

    /// <summary>All that a motor in the airstream takes warms the air.</summary>
    private Real HeatOfFan(PointContext point, Powers powers)
    {
        if (_rig.Power.MotorIsInAirstream && powers.MotorInput is null)
        {
            point.Missing.Add("'motor_input_power' or 'outlet_temperature', since its motor is in the airstream");
        }

        return _rig.Power.MotorIsInAirstream ? powers.MotorInput ?? double.NaN : powers.Main;
    }

    private void Report(PointContext point, in FanPerformance fan, AirState air, SectionState outlet)
    {
        const string Pressures = "ISO 5801 14.5";
        var clause = _usesSpecificWork ? "ISO 5801 14.8.1" : "ISO 5801 14.8.2";
        point.Note("p_2", "static pressure at the fan's outlet", Pressures, Dimension.Pressure, outlet.Pressure);
        point.Note("ρ_2", "density at the fan's outlet", "ISO 5801 14.4.4", Dimension.Density, outlet.Density);
        point.Note("k_ps", "compressibility coefficient of the static pressure", "ISO 5801 14.8.2", Dimension.Ratio,
            fan.StaticCompressibility);
        point.Report(FanResults.VolumeFlow, "q_Vsg1", "ISO 5801 14.7", fan.VolumeFlow);
        point.Report(FanResults.FanPressure, "p_F", Pressures, fan.FanPressure);
        point.Report(FanResults.StaticPressure, "p_sF", Pressures, fan.StaticPressure);
        point.Report(FanResults.DynamicPressure, "p_d2", Pressures, IdealGas.DynamicPressure(outlet.MassFlux, outlet.Density));
        point.Report(FanResults.MassFlow, fan.Flow.MassFlow);
        point.Report(FanResults.AmbientDensity, "ρ_a", "ISO 5801 12.1", air.Density);
        point.Report(FanResults.InletDensity, "ρ_sg1", "ISO 5801 14.7", fan.InletDensity);
        point.Report(FanResults.Compressibility, "k_p", "ISO 5801 14.8.2", fan.Compressibility);
        point.Report(FanResults.AirPower, "P_u", clause, fan.AirPower);
        point.Report(FanResults.StaticAirPower, "P_us", clause, fan.StaticAirPower);
        if (fan.Speed is { } speed)
        {
            point.Report(FanResults.Speed, speed);
        }

        var efficiency = fan.Powers.Report(point, fan.AirPower, fan.StaticAirPower, clause);
        FanLimits.OnResults(point, efficiency, fan.Flow.IsShutOff);
    }
}

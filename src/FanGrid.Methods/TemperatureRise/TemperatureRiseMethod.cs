using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A boiler fan on site, whose flow follows from its power and its gas's temperature rise (the T/CBWA draft).</summary>
internal sealed class TemperatureRiseMethod : TestMethod
{
    private const double PressurePercent = 0.25, ThermometerKelvin = 0.1, PowerPercent = 0.5;
    private const string Balance = "T/CBWA draft 6.1.1", Efficiency = "T/CBWA draft 6.2";

    private static readonly ResultName Work = new("work_per_unit_mass", Dimension.SpecificEnergy, IsMain: true);
    private static readonly ResultName GasConstant = new("gas_constant", Dimension.SpecificHeat),
        HeatCapacity = new("heat_capacity", Dimension.SpecificHeat);

    private readonly AmbientAir _air;
    private readonly PowerChain _power;
    private readonly FlueGasAnalysis? _flueGas;
    private readonly Plane _inlet, _outlet;
    private readonly Channel _casingTemperature;
    private readonly Input _heatCapacityError, _heatLossError;
    private readonly double? _casingConductance;
    private readonly bool _readsStagnation, _isUnducted;

    public TemperatureRiseMethod(MethodSettings settings)
    {
        var (rig, inputs) = (settings.Rig, settings.Inputs);
        var fan = FanSection.ReadFan(settings.Campaign);
        _ = fan["impeller_diameter"].Quantity(Dimension.Length, Bounds.Positive);
        _air = new AmbientAir(settings, ThermometerKelvin);
        _power = new PowerChain(inputs, fan, PowerPercent);
        (_inlet, _outlet) = (ReadPlane("inlet"), ReadPlane("outlet"));
        var isDry = rig["analysis"].Keyword("wet", "dry") == "dry";
        _flueGas = rig["gas"].Keyword("air", "flue-gas") == "flue-gas" ? new FlueGasAnalysis(inputs, isDry) : null;
        _readsStagnation = rig["probe"].Keyword("static", "stagnation") == "stagnation";
        _isUnducted = rig["category"].Keyword("A", "B", "C", "D") == "A";
        _casingTemperature = inputs.Temperature("casing_temperature", ThermometerKelvin);
        _heatCapacityError = inputs.Parameter("heat_capacity", Dimension.SpecificHeat, 0.3);
        _heatLossError = inputs.Parameter("heat_loss", Dimension.Power, 50);
        var casing = fan["casing"].Section();
        _casingConductance = casing["area"].Required().Quantity(Dimension.Area, Bounds.Positive)
            * casing["heat_transfer"].Required().Quantity(Dimension.HeatTransfer, Bounds.NotNegative);
        var impeller = PowerLink.Impeller.AsMain();
        Curves = new CurveSettings(
            [new(ViewKind.OwnSpeed, FanResults.VolumeFlow, [Work, impeller.Power, impeller.Efficiency])],
            CurveSettings.ReadFit(settings.Campaign), null)
        {
            IsFanCharacteristic = false,
        };

        Plane ReadPlane(string key) => new(
            FanSection.Read(fan, key, inputs), inputs.Gauge($"{key}_pressure", PressurePercent),
            inputs.Temperature($"{key}_temperature", ThermometerKelvin),
            rig[$"{key}_loss"].Number(Bounds.Between(0, 10)) ?? 0);
    }

    public override string Standard => "T/CBWA draft: boiler fans by temperature rise";

    public override Coverage DefaultCoverage => Coverage.FactorTwo;

    public override CurveSettings Curves { get; }

    public override IReadOnlyList<Station> Stations =>
    [
        new(StationKind.Room, "", "", _air.Channels),
        new(StationKind.Duct, "inlet", _inlet.Section.Shape.Text, [_inlet.Pressure, _inlet.Temperature, .. _flueGas?.Channels ?? []]),
        new(StationKind.Fan, "", "", [.. _power.Channels, _casingTemperature]),
        new(StationKind.Duct, "outlet", _outlet.Section.Shape.Text, _outlet.Pressure, _outlet.Temperature),
    ];

    public override IEnumerable<Finding> RigFindings => _isUnducted
        ? [Finding.Warning(FindingCodes.MethodRange, "T/CBWA draft 4.2",
            "The method is for ducted fans, and category A has no duct in which to take the temperatures.")]
        : [];

    public override void Reduce(PointContext point)
    {
        var (barometer, gas) = ReadGas(point);
        var powers = _power.Read(point);
        Real t1 = point.Read(_inlet.Temperature), t2 = point.Read(_outlet.Temperature), r = gas.GasConstant;
        Real p1 = point.Absolute(_inlet.Pressure, barometer), p2 = point.Absolute(_outlet.Pressure, barometer);
        Real s1 = _inlet.Section.Area(point), s2 = _outlet.Section.Area(point);
        var heatCapacity = point.WithError(_heatCapacityError, gas.HeatCapacity((t1 + t2) / 2));
        var rise = point.Note("ΔT", "temperature rise in kelvin", Balance, Dimension.Ratio, t2 - t1);

        // A stagnation probe has already counted the kinetic energy (6.1.2).
        var kinetic = _readsStagnation ? 0 : Real.Square(r) / 2 * (Real.Square(t2 / (s2 * p2)) - Real.Square(t1 / (s1 * p1)));
        var heat = HeatToGas(point, powers);
        var massFlow = EnergyBalance.MassFlow(heat, heatCapacity * rise, kinetic);
        RejectImpossible(point, rise.Value, heat.Value, massFlow.Value);
        var inlet = State(massFlow / s1, p1, t1, -_inlet.Loss);
        var outlet = State(massFlow / s2, p2, t2, _outlet.Loss);
        var work = SpecificWork.Between(outlet.Pressure - inlet.Pressure, inlet.Density, outlet.Density, inlet.Velocity, outlet.Velocity);

        point.Report(FanResults.VolumeFlow, "q_V", Balance, massFlow / inlet.Density);
        point.Report(FanResults.MassFlow, "m_F", Balance, massFlow);
        point.Report(Work, "y", Efficiency, work.Total);
        point.Report(FanResults.AirPower, "P_u", Efficiency, massFlow * work.Total);
        point.Report(FanResults.InletDensity, "ρ_1", Efficiency, inlet.Density);
        point.Report(GasConstant, "R", _flueGas is null ? "T/CBWA draft 6.1.3" : "T/CBWA draft 6.1.5", r);
        point.Report(HeatCapacity, "c_p", _flueGas is null ? "T/CBWA draft 6.1.4" : "T/CBWA draft 6.1.6", heatCapacity);
        if (point.ReadIfPresent(_power.Speed) is { } speed)
        {
            point.Report(FanResults.Speed, speed);
        }

        powers.Report(point, point.Reported(FanResults.AirPower), null, Efficiency);
        Check(point, p2.Value - p1.Value, t2.Value);

        SectionState State(Real flux, Real pressure, Real read, double loss)
        {
            var temperature = _readsStagnation ? IdealGas.StaticTemperature(read, flux, pressure, r, heatCapacity) : read;
            var dynamic = IdealGas.DynamicPressure(flux, IdealGas.Density(pressure, r, temperature));
            if (dynamic.Value >= HumidAir.Kappa / 2 * pressure.Value)
            {
                point.Reject(_outlet.Temperature,
                    $"this rise means {massFlow.Value:G4} kg/s, which would choke the duct. Check the temperatures, "
                    + "the power and the areas.", Balance);
            }

            // The loss lies between the plane that was read and the fan (5.4.2.3).
            var atFan = pressure + loss * dynamic;
            return new SectionState(atFan, dynamic, temperature, IdealGas.Density(atFan, r, temperature), flux);
        }
    }

    private (Real Barometer, GasMixture Gas) ReadGas(PointContext point)
    {
        if (_flueGas is null)
        {
            var air = _air.Read(point);
            return (air.Pressure, GasMixture.Air(air));
        }

        return (_air.Barometer.NeedsCorrection ? _air.Read(point).Pressure : _air.Barometer.Read(point), _flueGas.Read(point));
    }

    private Real HeatToGas(PointContext point, Powers powers)
    {
        if (powers is { Impeller: null, MotorInput: not null })
        {
            point.Missing.Add(
                "'shaft_power' or 'torque', unless the campaign gives the motor's efficiency as in fan: {motor: {efficiency: 95 %}}");
        }

        var power = powers.Shaft ?? powers.Impeller ?? double.NaN;
        return _casingConductance is not { } conductance
            ? power
            : power - point.Note("Q", "heat lost through the casing", Balance, Dimension.Power,
            point.WithError(_heatLossError, conductance * (point.Read(_casingTemperature) - point.Read(_air.Temperature))));
    }

    private void RejectImpossible(PointContext point, double rise, double heat, double massFlow)
    {
        if (rise <= 0)
        {
            point.Reject(
                _outlet.Temperature,
                $"there is no temperature rise: the outlet is {Math.Abs(rise):G3} K colder than the inlet. The probes may be swapped.",
                Balance);
        }
        else if (heat <= 0)
        {
            point.Reject(_casingTemperature,
                "the casing would lose more heat than the shaft brings. Check the power's unit and the casing's figures.", Balance);
        }
        else if (!(massFlow > 0))
        {
            point.Reject(
                _outlet.Temperature,
                $"no flow balances the energy: a rise of {rise:G3} K is too small for this power through these areas. Check all three.",
                Balance);
        }
    }

    private void Check(PointContext point, double pressureRise, double outletTemperature)
    {
        if (pressureRise <= 3000)
        {
            point.Warn(pressureRise < 0 ? FindingCodes.Implausible : FindingCodes.MethodRange, "T/CBWA draft 1",
                $"The pressure rises by {pressureRise:F0} Pa, and the method needs more than 3000 to warm the gas enough. "
                + "Check that suction has a minus sign.");
        }

        if (outletTemperature > Species.HighestTemperature)
        {
            point.Warn(FindingCodes.MethodRange, "T/CBWA draft 6.1.6",
                $"The gas is at {outletTemperature:F0} K, and its heat capacity is known only to 1000 K.");
        }

        if (point.Has(_power.Speed))
        {
            point.CheckSteady(_power.Speed, point.AverageOf(_power.Speed).Fluctuation, point.AverageOf(_power.Speed).Mean, 0.005,
                "T/CBWA draft 4.7.1");
        }

        foreach (var pressure in (ReadOnlySpan<Channel>)[_inlet.Pressure, _outlet.Pressure])
        {
            point.CheckSpread(pressure, point.AverageOf(pressure).HighestPosition - point.AverageOf(pressure).LowestPosition, 0.05,
                "T/CBWA draft 5.4.2.4");
        }
    }

    /// <summary>A plane where pressure and temperature are read, and the loss between it and the fan in dynamic pressures.</summary>
    private sealed record Plane(FanSection Section, Channel Pressure, Channel Temperature, double Loss);
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The air on both sides of the fan at one point.</summary>
/// <param name="Flow">The mass flow.</param>
/// <param name="InletPressure">p_sg1.</param>
/// <param name="InletTemperature">Θ_sg1.</param>
/// <param name="OutletTemperature">Θ_sg2.</param>
/// <param name="Outlet">Section 2.</param>
internal readonly record struct CircuitState(
    Airflow Flow, Real InletPressure, Real InletTemperature, Real OutletTemperature, SectionState Outlet)
{
    /// <summary>ρ_sg1 = p_sg1/(R·Θ_sg1) (14.7).</summary>
    public Real InletDensity { get; } = Flow.Density(InletPressure, InletTemperature);

    /// <summary>p_sF = p₂ − p_sg1 (14.5).</summary>
    public Real StaticPressure { get; } = Outlet.Pressure - InletPressure;

    /// <summary>q_V = q_m/ρ_sg1 (14.7).</summary>
    public Real VolumeFlow => Flow.MassFlow / InletDensity;

    /// <summary>p_F = p_sg2 − p_sg1 (14.5).</summary>
    public Real FanPressure => StaticPressure + Outlet.Dynamic;
}

/// <summary>Follows the air through the meter and both sides of the rig (ISO 5801, 14.3 to 14.5; 32 to 35).</summary>
internal sealed class FanCircuit(FanRig rig, Calculation calculation)
{
    /// <summary>Each pass gains about three digits of whatever depends on its own result.</summary>
    private const int TrialPasses = 2;

    /// <summary>The state, the room's air if it was measured, and the power that works on the air.</summary>
    public (CircuitState State, AirState? Room, Powers Powers, Real WorkPower) Solve(PointContext point)
    {
        var usesDensity = rig.Density.IsUsed(point, rig.Air.IsMeasured(point));
        var air = usesDensity ? rig.Density.Read(point, InletThermometer(point)) : rig.Air.Read(point);
        var powers = rig.Power.ReadAny(point);
        var guess = new Guess(air, powers.Any ? HeatOfFan(point, powers) : 0, null);
        if (usesDensity || !powers.Any || rig.Meter.NeedsInletDensity)
        {
            guess = Refine(point, guess, usesDensity, assumesPower: !powers.Any);
        }

        if (usesDensity)
        {
            rig.Density.Check(point, guess.Air);
        }

        return (Pass(point, guess), usesDensity ? null : air, powers, powers.Any ? powers.Main : guess.Heat);
    }

    /// <summary>
    /// A known density, an assumed efficiency and a flow referred to the inlet each need the state that they help to give.
    /// </summary>
    private Guess Refine(PointContext point, Guess guess, bool usesDensity, bool assumesPower)
    {
        for (var pass = 0; pass < TrialPasses; pass++)
        {
            var state = point.Trial(() => Pass(point, guess));
            var air = guess.Air;
            var inletDensity = usesDensity ? point.Read(rig.Density.Channel) : state.InletDensity;
            if (usesDensity)
            {
                var excess = state.InletDensity / inletDensity;
                air = InletThermometer(point) is null
                    ? air with { Temperature = air.Temperature * excess }
                    : air with { GasConstant = air.GasConstant * excess };
            }

            guess = new Guess(air, assumesPower ? rig.AssumedPower.Of(point, state.VolumeFlow, state.FanPressure) : guess.Heat,
                inletDensity);
        }

        return guess;
    }

    /// <summary>A temperature that was read in the gas that enters the fan, or null.</summary>
    private Real? InletThermometer(PointContext point) => point.ReadIfPresent(rig.Inlet.Temperature)
        ?? (rig.Meter.IsOnOutlet ? null : point.ReadIfPresent(rig.Meter.Temperature))
        ?? (rig.Inlet.Type == SideType.Free ? point.ReadIfPresent(rig.Air.Temperature) : null);

    /// <summary>All that a motor in the airstream takes warms the air.</summary>
    private Real HeatOfFan(PointContext point, Powers powers)
    {
        if (!rig.Power.MotorIsInAirstream)
        {
            return powers.Main;
        }

        if (powers.MotorInput is null && calculation != Calculation.Incompressible && !point.Has(rig.Outlet.Temperature)
            && !(rig.Meter.IsOnOutlet && point.Has(rig.Meter.Temperature)))
        {
            point.Missing.Add(Phrase.Of("fan.needs_motor_heat"));
        }

        return powers.MotorInput ?? double.NaN;
    }

    private CircuitState Pass(PointContext point, Guess guess)
    {
        var air = guess.Air;
        var (inlet, outlet, atMeter) = Temperatures(point, guess);
        var (before, after) = rig.Pressures.Read(point, air.Pressure);
        Real massFlow = 0;
        if (!rig.Meter.IsShutOff(point, air))
        {
            var inletDensity = guess.InletDensity ?? (rig.Meter.NeedsInletDensity ? IdealGas.Density(before, air.GasConstant,
                inlet.Read) : 0);
            massFlow = rig.Meter.Solve(
                point, new MeterAir(air, rig.Meter.IsOnOutlet ? after : before, atMeter, inletDensity, calculation != Calculation.General));
        }

        var inletTemperature = Note("Θ_sg1", "stagnation temperature at the fan's inlet", inlet);
        var outletTemperature = Note("Θ_sg2", "stagnation temperature at the fan's outlet", outlet);
        var oneDensity = calculation == Calculation.Incompressible ? IdealGas.Density(before, air.GasConstant, inletTemperature) : default;
        var flow = new Airflow(calculation, massFlow, air.GasConstant, oneDensity);
        var inletPressure = rig.Inlet.StagnationPressure(point, flow, before, inletTemperature, rig.FanInlet);
        flow.RejectIfChoked(point, Phrase.Of("fan.inlet"), rig.FanInlet.Shape, inletPressure, inletTemperature);
        point.Note("p_sg1", "stagnation pressure at the fan's inlet", "ISO 5801 14.5", Dimension.Pressure, inletPressure);
        return new CircuitState(
            flow, inletPressure, inletTemperature, outletTemperature,
                rig.Outlet.Solve(point, flow, after, outletTemperature, rig.FanOutlet));

        // With no flow there is nothing to carry heat, and no rise is computed.
        Real Note(string symbol, string meaning, WarmedAir side) => massFlow.Value == 0
            ? side.Read
            : point.Note(symbol, meaning, "ISO 5801 14.3", Dimension.Temperature, point.Air.Heated(side.Read, side.Heat, massFlow));
    }

    private (WarmedAir Inlet, WarmedAir Outlet, WarmedAir Meter) Temperatures(PointContext point, Guess guess)
    {
        var meter = rig.Meter;
        var atMeter = meter.DrawsFromRoom && point.Has(rig.Inlet.Temperature) ? null : point.ReadIfPresent(meter.Temperature);
        var beforeFan = meter.IsOnOutlet ? null : atMeter;

        // A booster warms the inlet only if it stands between the thermometer and the fan (34.2.3.2.1), and so never a free inlet.
        var isBoosted = rig.Inlet.Type != SideType.Free && (beforeFan is null || meter.DrawsFromRoom);
        var inlet = point.ReadIfPresent(rig.Inlet.Temperature) is { } atInlet
            ? new WarmedAir(atInlet, null)
            : new WarmedAir(beforeFan ?? guess.Air.Temperature, isBoosted ? point.ReadIfPresent(rig.AuxiliaryPower) : null);
        var outlet = inlet;
        if (calculation != Calculation.Incompressible)
        {
            outlet = (point.ReadIfPresent(rig.Outlet.Temperature) ?? (meter.IsOnOutlet ? atMeter : null)) is { } atOutlet
                ? new WarmedAir(atOutlet, null)
                : new WarmedAir(inlet.Read, (inlet.Heat ?? 0) + guess.Heat);
        }

        var ofSide = meter.IsOnOutlet ? outlet : inlet;
        return (inlet, outlet, atMeter is { } own ? new WarmedAir(own, null) : ofSide);
    }

    /// <summary>What a pass starts from: the room's air, the power that warms the air, and ρ_sg1 if an earlier pass found it.</summary>
    private readonly record struct Guess(AirState Air, Real Heat, Real? InletDensity);
}

using CsCheck;

namespace FanGrid.Methods.Tests;

public class TemperatureRiseTests
{
    private static readonly Bench Boiler = Bench.Case("rise-air-narrow-outlet").Only("1");

    [Fact]
    public void An_outlet_narrower_than_equal_to_or_wider_than_the_inlet_balances_the_energy() => Gen.Double[2, 30].Sample(
        area =>
        {
            var point = Boiler.Replace("5.2 m2", $"{area} m2").Point;
            double flow = point["mass_flow"].Value, t1 = Mean("inlet_temperature") + 273.15, t2 = Mean("outlet_temperature") + 273.15,
                barometer = 100 * Mean("barometer");
            var kinetic = Math.Pow(t2 / area / (barometer + Mean("outlet_pressure")), 2)
                - Math.Pow(t1 / 7.5 / (barometer + Mean("inlet_pressure")), 2);
            var energy = point["heat_capacity"].Value * flow * (t2 - t1) + Math.Pow(flow, 3) * Math.Pow(point["gas_constant"].Value, 2) / 2
                * kinetic;

            Assert.Equal(1, energy / point["shaft_power"].Value, 1e-9);
        },
        seed: "0000000000r1", iter: 20, threads: 1);

    [Fact]
    public void Equal_velocities_need_no_kinetic_term() => Assert.Equal(125, EnergyBalance.MassFlow(1e6, 8000, 0).Value, 1e-12);

    [Fact]
    public void Readings_that_no_physics_allows_are_rejected()
    {
        Outlet(26).Point.IsRejectedFor("no temperature rise");
        Outlet(27.5).Replace("5.2 m2", "20 m2").Point.IsRejectedFor("no flow balances");
        Bench.Case("rise-flue-gas-wide-outlet").With("so2 [%vol]", 90).Point.IsRejectedFor("no room for nitrogen");
    }

    [Fact]
    public void The_drafts_checks()
    {
        Boiler.With("outlet_pressure [Pa]", 2000).Point.IsFlaggedFor("method-range", "more than 3000");
        Boiler.With("speed [rpm]", 990, 990, 1000).Point.IsFlaggedFor("unsteady");
        Boiler.Without("outlet_pressure").With("outlet_pressure_1 [Pa]", 6300)
            .With("outlet_pressure_2 [Pa]", 6700).Point.IsFlaggedFor("tap-spread");
        Boiler.InRig("category: A").Conclusion.Findings.Has("method-range", "ducted");
        Assert.Contains("motor's efficiency", Boiler.Replace("  motor: {efficiency: 95.5 %}\n", "").Problem());
    }

    [Theory]
    [InlineData(6200, "Pitot-static tubes")]
    [InlineData(5500, "point by point")]
    [InlineData(4900, "not fit")]
    public void Tappings_that_disagree_more_ask_for_more(double lowest, string remedy) => Boiler.Without("outlet_pressure")
        .With("outlet_pressure_1 [Pa]", lowest).With("outlet_pressure_2 [Pa]", 6600).With("outlet_pressure_3 [Pa]", 6600)
        .With("outlet_pressure_4 [Pa]", 6600).Point.IsFlaggedFor("tap-spread", remedy);

    [Theory]
    [InlineData("inlet_temperature: {uncertainty: 0.2 K}", true)]
    [InlineData("inlet_temperature: {uncertainty: 0.1 K, distribution: rectangular}", false)]
    [InlineData("barometer: {uncertainty: 300 Pa}", true)]
    [InlineData("humidity: {uncertainty: 3 %RH}", true)]
    [InlineData("inlet_pressure: {uncertainty: 0.5 %}", true)]
    [InlineData("inlet_pressure: {uncertainty: 10 Pa}", false)]
    [InlineData("outlet_pressure: {uncertainty: 0.25 %FS, range: 20 kPa}", false)]
    [InlineData("voltage: {uncertainty: 0.5 %}", true)]
    [InlineData("voltage: {uncertainty: 0.5 %, correction: [[0 V, 0 V], [10 kV, 10 kV]]}", false)]
    [InlineData("current: {uncertainty: 0.1 %, range: 1000 A}", true)]
    public void Table_2_limits_the_instruments(string instrument, bool isFlagged) => Assert.Equal(
        isFlagged, Boiler.InRig($"instruments: {{{instrument}}}").Point.Findings.Any(finding => finding.Code == "uncertainty-limit"));

    /// <summary>Readings are made from a known flow, by the definition of the recovery factor, and must give that flow back.</summary>
    [Fact]
    public void A_probe_of_any_recovery_factor_gives_the_true_flow() => Gen.Double[0, 1].Sample(
        recovery =>
        {
            const double Flow = 150, HeatCapacity = 1010, GasConstant = 288;
            var (inlet, outlet) = (Plane(7.5, 99_000, 300), Plane(3.5, 106_000, 307));
            var power = Flow * (HeatCapacity * 7 + outlet.Kinetic - inlet.Kinetic);
            var gas = new FlowingGas(GasConstant, HeatCapacity, recovery);

            Assert.Equal(Flow, EnergyBalance.MassFlow(power, inlet.Readings, outlet.Readings, gas).Value, 0.005);

            (PlaneReadings Readings, double Kinetic) Plane(double area, double pressure, double temperature)
            {
                var kinetic = Math.Pow(Flow * GasConstant * temperature / (area * pressure), 2) / 2;
                return (new PlaneReadings(area, pressure, temperature + recovery * kinetic / HeatCapacity, 0), kinetic);
            }
        },
        seed: "0000000000r1", iter: 50, threads: 1);

    [Fact]
    public void A_fast_gas_asks_for_the_recovery_factor_whose_uncertainty_then_counts()
    {
        var fast = Boiler.Replace("5.2 m2", "3.5 m2");
        var effect = fast.InRig("probe: stagnation").Point["mass_flow"].Value / fast.Point["mass_flow"].Value - 1;
        var stated = fast.InRig("recovery_factor: 0.65").Point;

        fast.Point.IsFlaggedFor("method-range", $"change the flow by +{100 * effect:F1} %");
        fast.Conclusion.Findings.Has("assumed", "static temperature");
        Assert.Equal(PointStatus.Ok, stated.Status);
        Assert.Equal(0.1 * effect,
            stated.Budget("mass_flow").Single(line => line.Input == "recovery_factor").Contribution / stated["mass_flow"].Value,
            0.02 * effect);
    }

    [Fact]
    public void The_fan_pressure_is_the_static_rise_and_the_rise_of_dynamic_pressure()
    {
        var point = Boiler.Point;

        Assert.Equal(1, point["fan_pressure"].Value / (point["work_per_unit_mass"].Value * point["inlet_density"].Value), 0.03);
        Assert.Equal(
            Mean("outlet_pressure") - Mean("inlet_pressure") - point["inlet_density"].Value * Math.Pow(point["volume_flow"].Value / 7.5, 2)
            / 2,
            point["static_pressure"].Value, 0.5);
    }

    [Fact]
    public void A_boiler_fan_is_converted_to_its_specified_conditions_and_judged()
    {
        var fan = Enumerable.Range(1, 4).Aggregate(
                Boiler.Rows(3).With("point", 1, 2, 3).With("outlet_pressure [Pa]", 7600, 6800, 5800),
                (bench, i) => bench.With($"inlet_temperature_{i} [degC]", 20).With($"outlet_temperature_{i} [degC]", 28.6, 27.5, 26.6))
            .InCampaign("convert: {name: specified, density: 1.1 kg/m3}");
        var middle = fan.Points[1];

        Assert.Equal(1.1 / middle["inlet_density"].Value, middle["specified.fan_pressure"].Value / middle["fan_pressure"].Value, 0.002);
        Assert.Equal(middle["efficiency"].Value, middle["specified.efficiency"].Value, 1e-12);
        Assert.Equal([Verdict.Pass, Verdict.Inconclusive, Verdict.Fail], new[] { 0.95, 1, 1.05 }.Select(Judge));

        Verdict? Judge(double scale) => fan.InCampaign($"guarantee: {{volume_flow: {scale * middle["specified.volume_flow"].Value} m3/s, "
            + $"fan_pressure: {scale * scale * middle["specified.fan_pressure"].Value} Pa}}").Conclusion.Verdict;
    }

    [Fact]
    public void Load_points_that_climb_the_system_line_are_no_stall() =>
        Assert.Empty(Bench.Case("rise-air-narrow-outlet").Conclusion.Curves[0].Views[0].Breaks);

    [Fact]
    public void Duct_losses_add_to_the_work_and_leave_the_flow()
    {
        var (plain, lossy) = (Boiler.Point, Boiler.InRig("inlet_loss: 0.2").Point);

        Assert.Equal(plain["mass_flow"].Value, lossy["mass_flow"].Value);
        Assert.Equal(0.2 * Math.Pow(plain["volume_flow"].Value / 7.5, 2) / 2,
            lossy["work_per_unit_mass"].Value - plain["work_per_unit_mass"].Value, 1.0);
    }

    [Theory]
    [InlineData("shaft_power [kW]", 1200)]
    [InlineData("impeller_power [kW]", 1200)]
    [InlineData("motor_output_power [kW]", 1200)]
    [InlineData("motor_input_power [kW]", 1200 / 0.955)]
    [InlineData("torque [N.m]", 1.2e6 / (32 * Math.PI))]
    public void Every_way_to_the_same_power_gives_the_same_flow(string header, double value)
    {
        var unpowered = Boiler.Without("voltage").Without("current").Without("power_factor").With("speed [1/s]", 16);

        Assert.Equal(unpowered.With("shaft_power [MW]", 1.2).Point["mass_flow"].Value,
            unpowered.With(header, value).Point["mass_flow"].Value, 1e-9);
    }

    private static Bench Outlet(double celsius) =>
        Enumerable.Range(1, 4).Aggregate(Boiler, (bench, i) => bench.With($"outlet_temperature_{i} [degC]", celsius));

    private static double Mean(string channel) =>
        Boiler.Table[0].Select(header => header.Split(' ')[0]).Where(name => name.StartsWith(channel)).SelectMany(Boiler.Values).Average();
}

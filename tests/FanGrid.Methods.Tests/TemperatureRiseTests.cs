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

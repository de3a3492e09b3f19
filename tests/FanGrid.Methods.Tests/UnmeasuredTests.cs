namespace FanGrid.Methods.Tests;

/// <summary>What was not measured is assumed, told, and in the budget; and U then covers the true value.</summary>
public class UnmeasuredTests
{
    private static readonly Lab Full = new(Lab.Chamber, "meter_dp [Pa],outlet_pressure [Pa],meter_pressure [Pa]\n400,610,600\n");

    private static readonly Lab Ducted = new(
        $"{Lab.Ducts}, flowmeter: {{type: conical-inlet, throat: 300 mm}}",
            "meter_dp [Pa],inlet_pressure [Pa],outlet_pressure [Pa]\n400,-450,200\n");

    [Fact]
    public void Humidity_is_taken_as_half_and_as_anywhere_from_dry_to_saturated()
    {
        var lab = Full.Without("humidity");
        var span = Full.Without("humidity").With("humidity: 0 %RH").Point["ambient_density"].Value
            - Full.Without("humidity").With("humidity: 100 %RH").Point["ambient_density"].Value;

        Assert.Equal(Full.Point["volume_flow"].Value, lab.Point["volume_flow"].Value, 1e-12);
        Assert.Equal(span / Math.Sqrt(12), lab.Contribution("ambient_density", "assumed_humidity"), 1e-8);
        lab.Findings.Has("assumed", "50 %RH");
    }

    [Fact]
    public void Without_a_power_there_are_flow_and_pressures_and_no_efficiency_even_when_converted()
    {
        var lab = Full.Without("torque") with { Keys = "convert: [{name: c, speed: 1500 rpm}]" };
        var point = lab.Point;
        var atSixtyPerCent = lab.With($"shaft_power: {point["volume_flow"].Value * point["fan_pressure"].Value / 0.6} W").Point;

        Assert.DoesNotContain(
            point.ResultNames, name => name.Contains("efficiency") || (name.Contains("power") && !name.Contains("air_power")));
        Assert.All(["volume_flow", "fan_pressure", "compressibility", "c.fan_pressure"],
            name => Assert.Equal(1, point[name].Value / atSixtyPerCent[name].Value, 1e-7));
        Assert.True(lab.Contribution("volume_flow", "assumed_efficiency") > 0);
        lab.Findings.Has("assumed", "60 %");
    }

    [Fact]
    public void Volts_and_amps_without_a_power_factor_are_not_passed_over_in_silence() => Assert.Equal(
        Severity.Warning, Full.Without("torque").With("voltage: 48 V, current: 40 A").Findings.Has("assumed", "phases: dc").Severity);

    [Fact]
    public void The_meters_pressure_is_that_of_its_side()
    {
        var lab = Full with { Readings = "meter_dp [Pa],outlet_pressure [Pa]\n400,610\n" };

        Assert.Equal((Full with { Readings = Full.Readings.Replace("600", "610") }).Point["mass_flow"].Value, lab.Point["mass_flow"].Value);
        Assert.True(
            2 * lab.Contribution("mass_flow", "assumed_meter_pressure") > Math.Abs(
                lab.Point["mass_flow"].Value - Full.Point["mass_flow"].Value));
        lab.Findings.Has("assumed", "'meter_pressure'");
    }

    [Theory]
    [InlineData("")]
    [InlineData("ambient_temperature")]
    public void A_known_density_is_the_density_at_the_inlet_and_gives_the_results_of_the_measured_air(string alsoLacking)
    {
        var measured = Ducted.Point;
        var lab = Ducted.Without("humidity", alsoLacking).With($"density: {measured["inlet_density"].Value} kg/m3");

        Assert.All(["inlet_density", "volume_flow", "fan_pressure", "efficiency"],
            name => Assert.Equal(1, lab.Point[name].Value / measured[name].Value, 2e-5));
        Assert.DoesNotContain("ambient_density", lab.Point.ResultNames);
        Assert.Equal(0.002 * measured["inlet_density"].Value, lab.Point["inlet_density"].StandardUncertainty, 1e-6);
    }

    [Fact]
    public void A_sheets_own_density_column_is_used_only_if_the_campaign_names_it()
    {
        var lab =
            Full with { Readings = "meter_dp [Pa],outlet_pressure [Pa],meter_pressure [Pa],density [kg/m3]\n400,610,600,1.1\n600,410,400,#DIV/0!\n" };

        Assert.Equal(Full.Point["inlet_density"], lab.Point["inlet_density"]);
        Assert.NotEqual(PointStatus.Rejected, lab.Points[1].Status);
        Assert.Equal(1.1, (lab with { Keys = "columns: {density: density}" }).Point["inlet_density"].Value, 1e-9);
    }

    [Theory]
    [InlineData("inlet_pressure [Pa]", -450)]
    [InlineData("outlet_pressure [Pa]", 200)]
    public void The_rise_and_one_side_give_the_other_side(string side, double pressure)
    {
        var lab = Ducted with { Readings = $"meter_dp [Pa],pressure_rise [Pa],{side}\n400,650,{pressure}\n" };

        Assert.Equal(Ducted.Point["fan_pressure"].Value, lab.Point["fan_pressure"].Value, 1e-9);
        Assert.DoesNotContain(lab.Findings, finding => finding.Message.Contains("Only the pressure rise"));
    }

    [Fact]
    public void The_rise_alone_leaves_the_inlets_level_in_the_budget()
    {
        var lab = Ducted with { Readings = "meter_dp [Pa],pressure_rise [Pa]\n400,650\n" };

        Assert.InRange(Math.Abs(lab.Point["volume_flow"].Value - Ducted.Point["volume_flow"].Value), 1e-3,
            2 * lab.Contribution("volume_flow", "assumed_inlet_pressure"));
        lab.Findings.Has("assumed", "Only the pressure rise");
    }

    [Theory]
    [InlineData("voltage: 400 V, current: 4 A, power_factor: 0.8", "", 2217.025, false)]
    [InlineData("voltage: 230 V, current: 8 A, power_factor: 0.9", "", 2868.276, true)]
    [InlineData("voltage: 230 V, current: 8 A, power_factor: 0.9", "phases: 3", 2868.276, false)]
    [InlineData("voltage: 230 V, current: 8 A, power_factor: 0.9", "phases: 1", 1656, false)]
    [InlineData("voltage: 48 V, current: 40 A", "phases: dc", 1920, false)]
    [InlineData("motor_input_power: 20 W", "current_ratio: 600/5", 2400, false)]
    [InlineData("energy_meter_time: 25 s", "energy_meter: {revolutions: 10, revolutions_per_kwh: 1200}, voltage_ratio: 2", 2400, false)]
    public void The_motors_input_follows_its_supply_and_its_meters(string readings, string motor, double watts, bool isWarnedOf)
    {
        var point = (Full.Without("torque").With(readings) with { Fan = $"motor: {{{motor}}}" }).Point;

        Assert.Equal(watts, point["motor_input_power"].Value, 1e-3);
        Assert.Equal(isWarnedOf, point.Findings.Any(finding => finding.Code == "assumed"));
    }

    [Fact]
    public void A_drive_a_bearing_an_impeller_and_a_measured_loss_have_the_uncertainty_that_the_rig_states()
    {
        var exact = Ducted.Without("torque").With("motor_output_power: 2 kW") with
        {
            Rig = Ducted.Rig.Replace("loss: 0", "loss: 0.2"),
            Fan = "drive_efficiency: 95 %, bearing_loss: 100 W",
            Keys = "convert: [{name: c, impeller_diameter: 1 m, law: incompressible}]",
        };
        var lab = exact with
        {
            Rig = exact.Rig + ", instruments: {drive_efficiency: {uncertainty: 2 %}, bearing_loss: {uncertainty: 30 %}, "
                + "impeller_diameter: {uncertainty: 0.2 %}, inlet_loss: {uncertainty: 10 %}}",
        };
        var flow = lab.Point.Budgets[lab.Reduction.IndexOf("volume_flow", "c")].Single(line => line.Input == "impeller_diameter");

        Assert.Equal(19, lab.Contribution("impeller_power", "drive_efficiency"), 1e-9);
        Assert.Equal(15, lab.Contribution("impeller_power", "bearing_loss"), 1e-9);
        Assert.Equal(0.003, Math.Abs(flow.Contribution) / lab.Point["c.volume_flow"].Value, 1e-9);
        Assert.Equal(0.01 * lab.Point["dynamic_pressure"].Value, lab.Contribution("fan_pressure", "inlet_loss"), 0.02);
        Assert.All(["drive_efficiency", "bearing_loss", "impeller_diameter", "inlet_loss"],
            name => exact.Findings.Has("assumed", $"'{name}' was taken as exact"));
    }

    [Fact]
    public void Defaults_that_can_move_a_result_are_told()
    {
        var wall = Full.Without("torque").With("motor_output_power: 2 kW") with { Rig = Lab.Chamber.Replace("N1:", "N2: 100 mm, N1:") };

        Assert.All(
            ["all were taken as open", "drive the fan directly", "bearings were taken"], words => wall.Findings.Has("assumed", words));
        (Ducted with { Rig = Ducted.Rig.Replace(", loss: 0", "") }).Findings.Has("assumed", "star straightener");
        (Full.Without("torque").With("motor_input_power: 7 kW") with { Fan = "motor: {efficiency: [[2 kW, 80 %], [6 kW, 88 %]]}" })
            .Point.IsFlaggedFor("meter-range", "beyond its efficiency table");
    }

    [Fact]
    public void A_library_user_is_told_the_assumptions_with_the_point() => (Full with { Constants = "" }).Campaign
        .Reduce([new("barometer", "hPa", 1000), new("ambient_temperature", "degC", 20), new("meter_dp", "Pa", 400),
            new("outlet_pressure", "Pa", 610)])
        .Findings.Has("assumed", "No humidity");
}

using CsCheck;

namespace FanGrid.Methods.Tests;

/// <summary>The keys and the ends of the curve that no reference case has.</summary>
public class FanTests
{
    private static readonly Bench Venturi = Bench.Case("b-venturi-high-pressure").Only("1");
    private static readonly Bench Chamber = Bench.Case("a-outlet-chamber-nozzles").Only("3");

    [Fact]
    public void Units_do_not_matter()
    {
        var other = Venturi.Change("barometer", hPa => hPa / 33.86389, "inHg")
            .Change("ambient_temperature", celsius => celsius * 1.8 + 32, "°F")
            .Change("speed", rpm => rpm / 60, "1/s").Change("torque", torque => torque / 1.3558179483314, "lbf.ft")
            .Change("meter_dp", pascals => pascals / 9.80665, "mmH2O").Change("outlet_pressure", pascals => pascals / 6894.757293168, "psi")
            .Replace("throat: 331.5 mm", $"throat: {331.5 / 25.4} in");

        Assert.All(Venturi.Point.Estimates.ToArray().Zip(other.Point.Estimates.ToArray()), pair =>
        {
            Assert.Equal(1, pair.Second.Value / pair.First.Value, 1e-6);
            Assert.Equal(1, pair.Second.ExpandedUncertainty / pair.First.ExpandedUncertainty, 1e-6);
        });
    }

    [Fact]
    public void Conversion_there_and_back_is_the_identity() =>
        Gen.Select(Gen.Double[0.5, 1.3], Gen.Double[0.5, 1.2], Gen.Double[0.6, 1.4], Gen.Double[-0.5, 0.5], Gen.Bool).Sample(
        (speed, size, density, exponent, isCompressible) =>
        {
            var law = $"exponent: {exponent}, law: {(isCompressible ? "compressible" : "incompressible")}";
            var there = Venturi.Replace("- {name: site,",
                $"- {{name: there, speed: {49 * speed} 1/s, impeller_diameter: {663 * size} mm, density: {density} kg/m3, "
                + $"{law}}}\n- {{name: site,").Point;

            // A second fan that performs as the first one's conversion, converted back to the first.
            var k = there["fan_pressure"].Value * Math.Pow(49 * speed / there["speed"].Value * size, 2) * density
                / there["inlet_density"].Value / there["there.fan_pressure"].Value;
            var home = $"{{name: back, speed: {there["speed"].Value} 1/s, impeller_diameter: 663 mm, density: "
                + $"{there["inlet_density"].Value} kg/m3, "
                + $"inlet_pressure: {Venturi.Values("barometer").Average()} hPa, {law}}}";
            var back = ConvertPerformance(there, k, 49 * speed, 0.663 * size, density, home);

            Assert.All(["volume_flow", "fan_pressure", "impeller_power", "efficiency"], name =>
                Assert.Equal(1, back[name] / there[name].Value, 1e-9));
        },
        seed: "0000000000c1", iter: 25, threads: 1);

    [Fact]
    public void A_dew_point_gives_the_air_of_its_humidity()
    {
        var one = Venturi.Rows(1);
        var log = Math.Log(one.Values("humidity")[0] / 100) + 17.438 * one.Values("ambient_temperature")[0]
            / (239.78 + one.Values("ambient_temperature")[0]);

        var dew = one.Without("humidity").With("dew_point [degC]", 239.78 * log / (17.438 - log));

        Assert.Equal(one.Point["ambient_density"].Value, dew.Point["ambient_density"].Value, 1e-12);
    }

    [Fact]
    public void A_barometer_upstairs_reads_low_by_its_column_of_air()
    {
        var ratio = Venturi.InRig("barometer_height: 20 m").Point["ambient_density"].Value / Venturi.Point["ambient_density"].Value;

        Assert.Equal(Venturi.Point["ambient_density"].Value * 9.80665 * 20 / Venturi.Values("barometer").Average() / 100, ratio - 1, 1e-12);
    }

    [Fact]
    public void An_auxiliary_fan_warms_the_inlet_air_and_calls_for_a_measured_loss()
    {
        var plain = Bench.Case("c-inlet-orifice-corner").Only("1");
        var boosted = plain.With("auxiliary_power [kW]", 3).Point;
        var ambient = plain.Values("ambient_temperature").Average() + 273.15;

        Assert.Equal(plain.Point["mass_flow"].Value, boosted["mass_flow"].Value);
        Assert.Equal(ambient + 3000 / (1008 * boosted["mass_flow"].Value),
            ambient * plain.Point["inlet_density"].Value / boosted["inlet_density"].Value, 1e-3);
        boosted.IsFlaggedFor("method-range", "must be measured");
    }

    [Fact]
    public void A_single_phase_motor_has_no_root_of_three()
    {
        var three = Bench.Case("c-conical-inlet").Only("3");

        Assert.Equal(Math.Sqrt(3), three.Point["motor_input_power"].Value
            / three.Replace("  motor:\n", "  motor:\n    phases: 1\n").Point["motor_input_power"].Value, 1e-12);
    }

    [Fact]
    public void A_measured_link_replaces_the_derived_one()
    {
        var point = Bench.Case("c-conical-inlet").Only("3").With("shaft_power [kW]", 3.5).Point;

        Assert.Equal((3500, 3500), (point["shaft_power"].Value, point["impeller_power"].Value));
        Assert.Contains("motor_shaft_efficiency", point.ResultNames);
    }

    [Fact]
    public void A_duct_exit_gives_the_stagnation_pressure_and_the_fans_outlet_gives_the_static_one()
    {
        var (plain, wider) = (Chamber.Point,
            Chamber.Replace("diameter: 2520 mm}", "diameter: 2520 mm, duct_exit: {diameter: 1200 mm}}").Point);

        // The exit has four times the area, so a sixteenth of the dynamic pressure. At the fan's outlet F_M is 1.0002 (33.3.3.2.1).
        Assert.Equal(plain["static_pressure"].Value + plain["dynamic_pressure"].Value / 16, wider["fan_pressure"].Value, 1e-3);
        Assert.Equal(wider["fan_pressure"].Value - 1.0002 * wider["dynamic_pressure"].Value, wider["static_pressure"].Value, 2e-3);
    }

    [Fact]
    public void A_short_run_and_a_screen_add_half_a_per_cent()
    {
        var orifice = Bench.Case("b-d-d2-orifice").Only("2");

        Assert.Equal(1.1 / 0.6, Alpha(orifice.Replace("side: outlet", "side: outlet, short_run: true")) / Alpha(orifice), 1e-9);
        Assert.Equal(1.7 / 1.2, Alpha(Bench.Case("a-inlet-chamber-venturi").Replace("616 mm", "616 mm, screen: true"))
            / Alpha(Bench.Case("a-inlet-chamber-venturi")), 1e-9);

        static double Alpha(Bench bench) => bench.Point.Budget("mass_flow").Single(line => line.Input == "meter_alpha").Contribution;
    }

    [Fact]
    public void Unequal_nozzles_give_one_flow_whether_the_temperature_is_measured_or_worked_out()
    {
        var computed = Chamber.Rows(1).With("nozzles", "N1+N4").With("meter_dp [Pa]", 4).With("torque [N.m]", 0.5)
            .Without("meter_temperature");
        var temperature = computed.Values("ambient_temperature")[0] + computed.Point["impeller_power"].Value / 1008
            / computed.Point["mass_flow"].Value;

        Assert.Equal(
            1, computed.With("meter_temperature [degC]", temperature).Point["mass_flow"].Value / computed.Point["mass_flow"].Value, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.4)]
    [InlineData(-1.4)]
    public void A_differential_within_its_uncertainty_of_zero_is_shut_off(double differential)
    {
        var point = Venturi.With("meter_dp [Pa]", differential + 0.1, differential - 0.1).Point;

        Assert.Equal(Severity.Info, point.Findings.Has("shut-off").Severity);
        Assert.All(["volume_flow", "air_power", "efficiency", "catalogue.volume_flow"], name =>
            Assert.Equal((0, 0), (point[name].Value, point[name].ExpandedUncertainty)));
        Assert.Equal(
            (1, Venturi.Values("outlet_pressure").Average()), (point["compressibility"].Value, Math.Round(point["fan_pressure"].Value, 6)));
        Assert.InRange(point["fan_pressure"].StandardUncertainty, 100, 120);
    }

    [Fact]
    public void The_flow_just_above_shut_off_is_positive_for_every_meter() =>
        Assert.All(ReferenceCases.Names.Where(name => name[1] == '-' && !name.Contains("pitot") && !name.Contains("long-duct")), name =>
            Assert.InRange(Bench.Case(name).Rows(1).With("meter_dp [Pa]", 5).Point["mass_flow"].Value, 1e-3, 3));

    [Theory]
    [InlineData(0)]
    [InlineData(-20)]
    public void Free_delivery_and_beyond_are_ordinary_points(double pressure)
    {
        var point = Chamber.With("outlet_pressure [Pa]", pressure).With("meter_pressure [Pa]", pressure - 5).Point;

        Assert.Equal(
            (pressure, 0.75), (Math.Round(point["static_pressure"].Value, 9), Math.Round(point["static_pressure"].StandardUncertainty, 9)));
        Assert.Equal(pressure, point["static_air_power"].Value / point["volume_flow"].Value, 0.2);
        Assert.DoesNotContain(point.Findings, finding => finding.Code == "implausible");
    }

    [Fact]
    public void The_simplified_calculations_stay_near_the_general_one_where_they_hold()
    {
        var duct = Bench.Case("c-quadrant-inlet").Only("2");

        Assert.All(["low-mach", "incompressible"], calculation => Assert.All(["volume_flow", "fan_pressure"], name =>
            Assert.Equal(1, duct.InCampaign($"calculation: {calculation}").Point[name].Value / duct.Point[name].Value, 1e-3)));
    }

    [Fact]
    public void The_derived_values_fit_together()
    {
        var point = Venturi.Point;
        var derived = point.Derived.ToDictionary(value => value.Name, value => value.Value);
        var tip = Math.PI * 0.663 * point["speed"].Value;
        var efficiency = point["mass_flow"].Value * derived["work_per_unit_mass"] / point["impeller_power"].Value;

        Assert.Equal(derived["work_per_unit_mass"] / tip / tip, derived["work_coefficient"], 1e-12);
        Assert.Equal(derived["flow_coefficient"] * derived["work_coefficient"] / efficiency, derived["power_coefficient"], 1e-12);
        Assert.Equal(point["efficiency"].Value, efficiency, 0.003);
        Assert.Equal(1 - derived["static_work_per_unit_mass"] / derived["work_per_unit_mass"], derived["outlet_kinetic_index"], 1e-12);
        Assert.Equal(point["compressibility"].Value, derived["density_ratio"], 0.005);
    }

    [Fact]
    public void Thermometers_are_judged_by_their_class_and_by_the_speed_of_the_air()
    {
        Bench.Case("b-venturi-high-pressure").With("outlet_temperature [degC]", 35).Points[^1].Findings.Has("assumed", "above the 25 m/s");
        Chamber.InRig("instruments: {meter_temperature: {uncertainty: 1 K}}").Point.IsFlaggedFor("uncertainty-limit", "allows 0.5 K");
        Assert.DoesNotContain(Chamber.With("outlet_temperature [degC]", 25).Point.Findings, finding => finding.Clause == "ISO 5801 8.2");
    }

    [Fact]
    public void The_library_reduces_a_point_without_files()
    {
        var campaign = Campaign.FromJson(
            JsonSettings.Write(Chamber.Campaign.AsStreamed("none").Source).Replace("autocorrelated", "independent"));
        ChannelReadings[] readings =
            [.. Chamber.Table[0].Where(header => header.Contains('[')).Select(header => header.Split(' '))
                .Select(part => new ChannelReadings(part[0], part[1].Trim('[', ']'), Chamber.Values(part[0])))];

        Assert.Equal(Chamber.Point["catalogue.volume_flow"], campaign.Reduce(readings, Chamber.Table[1][6])["catalogue.volume_flow"]);
        Assert.Contains(
            "Did you mean 'meter_dp'", Assert.Throws<InputException>(() => campaign.Reduce([new("meter_pd", "Pa", 1)])).Message);
        Assert.Contains("Did you mean 'volume_flow'", Assert.Throws<KeyNotFoundException>(() => Chamber.Point["volumeflow"]).Message);
    }

    private static Dictionary<string, double> ConvertPerformance(PointResult there, double k, double speed, double diameter,
        double density, string target)
    {
        var bench = Venturi.Rows(1).With("speed [1/s]", speed);
        var reduction = bench.Reduction;
        var section = new Section(Files.YamlTree.Parse($"convert: [{target}]", "back"), default, "campaign", "campaign",
            new MapForm([ConversionKeys.Convert]), new SettingProblems());
        var context = reduction.Context(new Measurement(), Purpose.Results);
        context.Run(bench.Block, 0);
        var power = there["there.impeller_power"].Value;
        var flow = there["there.volume_flow"].Value;
        var pressure = there["there.fan_pressure"].Value;
        var kp = k * there["compressibility"].Value;
        var speedChannel = reduction.Campaign.Channels.Single(channel => channel.Name == "speed");
        ScaleLaw.ReadAll(new MethodSettings(section, section, new InputCatalogue()), diameter, speedChannel)[0].Report(
            context, new TestedPoint
            {
                InletPressure = 101_325,
                InletDensity = density,
                VolumeFlow = flow,
                Fan = new TestedPressure(pressure, kp, flow * pressure * kp),
                Powers = new Powers(null, null, null, power),
                CompressionPower = power,
            });
        return context.Names.Zip(context.Results).Where(result => result.First.Conversion == "back")
            .ToDictionary(result => result.First.Name, result => result.Second.Value);
    }
}

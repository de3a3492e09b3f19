namespace FanGrid.Methods.Tests;

/// <summary>Flow from instruments outside ISO 5801, traverses position by position, and a wall's own nozzles.</summary>
public class OtherMeterTests
{
    private const double DuctArea = Math.PI * 0.04;

    private static readonly Lab Wall = new(
        Lab.Chamber.Replace("N1: 250 mm", "N1: 250 mm, N2: 200 mm"),
            "nozzles,meter_dp [Pa],outlet_pressure [Pa]\nN1+N2,400,610\nN1,400,610\nN2,400,610\n");

    [Fact]
    public void A_direct_flow_is_a_mass_or_a_volume_at_the_state_that_the_rig_names()
    {
        var atMeter = Direct("side: inlet", "m3/s").Point;

        Assert.Equal(1.25, Direct("side: outlet", "kg/s").Point["mass_flow"].Value, 1e-12);
        Assert.Equal(1.5, Direct("side: outlet, referred_to: standard", "m3/s").Point["mass_flow"].Value, 1e-12);
        Assert.Equal(1.25, Direct("side: outlet, referred_to: inlet", "m3/s").Point["volume_flow"].Value, 1e-7);

        // The stagnation pressure at the inlet is one dynamic pressure above the static one at the meter.
        Assert.Equal(1.25 * 99_550 / (99_550 + atMeter["dynamic_pressure"].Value), atMeter["volume_flow"].Value, 1e-5);
        Assert.Equal(0.015 * 1.25, Direct("side: outlet", "kg/s").Point["mass_flow"].StandardUncertainty, 1e-12);
    }

    [Theory]
    [InlineData("1 %", 0.00625)]
    [InlineData("0.02 kg/s", 0.01)]
    public void The_instrument_of_meter_flow_serves_a_mass_flow_too(string uncertainty, double u)
    {
        var lab = Direct("side: outlet", "kg/s");

        Assert.Equal(
            u, (lab with { Rig = $"{lab.Rig}, instruments: {{meter_flow: {{uncertainty: {uncertainty}}}}}" }).Point["mass_flow"].StandardUncertainty, 1e-12);
    }

    [Fact]
    public void No_flow_is_shut_off_and_a_negative_flow_is_refused()
    {
        var lab = Direct("side: inlet", "m3/s");

        Assert.Equal(0, (lab with { Readings = lab.Readings.Replace("1.25", "0") }).Point["volume_flow"].Value);
        (lab with { Readings = lab.Readings.Replace("1.25", "-1") }).Point.IsRejectedFor("factor: -1");
    }

    [Fact]
    public void An_anemometer_gives_its_mean_velocity_times_the_area()
    {
        var lab = Traverse("type: anemometer", "meter_velocity [m/s]", [9, 10, 11]);

        Assert.Equal(10 * DuctArea, lab.Point["volume_flow"].Value, 1e-3);
        Assert.Equal(0.01, lab.Contribution("mass_flow", "meter_traverse") / lab.Point["mass_flow"].Value, 1e-5);
        Assert.True(lab.Campaign.Method.IsOutsideStandard);
        Assert.StartsWith("Not to a standard", lab.Campaign.Basis.ToString());
    }

    [Fact]
    public void An_S_tube_and_a_rectangle_scale_the_flow_and_are_outside_the_standard()
    {
        var round = Pitot("");
        var (tube, rectangle) = (Pitot("probe_coefficient: 0.84"), Pitot("pipe: {width: 400 mm, height: 300 mm}"));

        Assert.Equal(0.84, tube.Point["mass_flow"].Value / round.Point["mass_flow"].Value, 1e-9);
        Assert.Equal(0.12 / DuctArea, rectangle.Point["mass_flow"].Value / round.Point["mass_flow"].Value, 1e-4);
        Assert.All([tube, rectangle], lab => lab.Findings.Has("non-standard"));
        Assert.False(round.Campaign.Method.IsOutsideStandard);
    }

    [Theory]
    [InlineData(3, "the velocity in m/s at position 5")]
    [InlineData(0, "At position 5")]
    [InlineData(-6, "At position 5")]
    [InlineData(5000, "the Mach number at the fastest position")]
    public void Each_position_of_a_traverse_is_checked(double fifth, string words) =>
        Traverse("type: pitot", "meter_dp [Pa]", [.. Enumerable.Range(1, 24).Select(place => place == 5 ? fifth : 60)]).Point.IsFlaggedFor(
            "meter-range", words);

    [Fact]
    public void A_stem_may_be_a_thirtieth_of_the_duct() => Pitot("stem: 14 mm").Point.IsFlaggedFor("meter-range", "the stem in mm is 14");

    [Theory]
    [InlineData("inlet: {type: free, loss: 40 Pa}, outlet: {type: chamber, diameter: 2 m}", 40)]
    [InlineData("inlet: {type: free}, outlet: {type: chamber, diameter: 2 m, loss: -4 mmH2O}", -39.2266)]
    public void An_allowance_is_added_to_the_fans_pressure_with_its_uncertainty(string sides, double added)
    {
        var lab = Wall with { Rig = $"{sides}, {Wall.Rig[Wall.Rig.IndexOf("flowmeter")..]}" };

        Assert.Equal(added, lab.Point["static_pressure"].Value - Wall.Point["static_pressure"].Value, 1e-6);
        Assert.Equal(0.1 * Math.Abs(added), lab.Contribution("static_pressure", added > 0 ? "inlet_loss" : "outlet_loss"), 1e-6);
        lab.Findings.Has("non-standard", "allowance");
    }

    [Fact]
    public void Each_nozzle_may_have_its_own_calibration()
    {
        var lab = Wall.With("meter_temperature: 20 degC");
        var calibrated =
            lab with { Rig = lab.Rig.Replace("N2: 200 mm", "N2: {throat: 200 mm, calibration: {alpha: 0.9, uncertainty: 0.4 %}}") };
        var whole = lab with { Rig = lab.Rig.Replace("side:", "calibration: {alpha: 0.9, uncertainty: 0.4 %}, side:") };
        var flows = Array.ConvertAll(calibrated.Points, point => point["mass_flow"].Value);

        Assert.Equal(lab.Points[1]["mass_flow"], calibrated.Points[1]["mass_flow"]);
        Assert.Equal(whole.Points[2]["mass_flow"].Value, flows[2], 1e-12);
        Assert.Equal(flows[1] + flows[2], flows[0], 1e-12);
        Assert.Equal((625 * 1.2 + 400 * 0.4) / 1025 / 200, calibrated.Contribution("mass_flow", "meter_alpha") / flows[0], 2e-5);
    }

    [Fact]
    public void No_open_nozzle_is_shut_off_and_an_undeclared_one_says_what_flow_could_hide()
    {
        var points = (Wall with { Readings = "nozzles,meter_dp [Pa],outlet_pressure [Pa]\nnone,900,900\nN1,1,900\nN1,1.6,900\n" }).Points;

        Assert.Equal([0, 0], points[..2].Select(point => point["volume_flow"].Value));
        points[1].Findings.Has("shut-off", "could hide a flow of 0.076 m3/s");
        Assert.True(points[2]["volume_flow"].Value > 0);
    }

    [Fact]
    public void A_throat_must_be_one_for_its_point_and_fit_its_pipe()
    {
        var lab = new Lab(
            "inlet: {type: duct, diameter: 400 mm}, outlet: {type: free}, flowmeter: {type: orifice-inlet-wall, throat: 200 mm, pipe: 400 mm}",
            "point,throat [mm],meter_dp [Pa],inlet_pressure [Pa]\n1,200,900,-800\n1,210,900,-800\n2,410,900,-800\n");

        lab.Points[0].IsRejectedFor("differ in 'throat'");
        lab.Points[1].IsRejectedFor("narrower than the pipe");
    }

    [Theory]
    [InlineData("fan_pressure", "static_pressure")]
    [InlineData("static_pressure", "fan_pressure")]
    public void Points_that_were_reduced_give_the_same_conversion_as_their_readings(string given, string other)
    {
        var test = Wall with { Keys = "convert: [{name: c, speed: 2900 rpm, density: 1.1 kg/m3}]" };
        var point = test.Point;
        var curve = test.Without("ambient_temperature", "humidity").With($"density: {point["inlet_density"].Value} kg/m3") with
        {
            Method = "curve",
            Rig = "",
            Readings = $"volume_flow [m3/s],{given} [Pa]\n{point["volume_flow"].Value},{point[given].Value}\n",
        };

        Assert.All([other, "efficiency", "static_efficiency", "c.volume_flow", "c.fan_pressure", "c.impeller_power"],
            name => Assert.Equal(1, curve.Point[name].Value / point[name].Value, 1e-5));
        Assert.Equal(0.01, curve.Point["volume_flow"].StandardUncertainty / point["volume_flow"].Value, 1e-12);
    }

    private static Lab Direct(string keys, string unit) => new(
        $"{Lab.Ducts}, flowmeter: {{type: direct, {keys}}}",
            $"meter_flow [{unit}],inlet_pressure [Pa],outlet_pressure [Pa]\n1.25,-450,200\n");

    private static Lab Pitot(string keys) => Traverse($"type: pitot, {keys}", "meter_dp [Pa]", [.. Enumerable.Repeat(60.0, 24)]);

    private static Lab Traverse(string keys, string header, double[] values) => new Lab(
        $"{Lab.Ducts}, flowmeter: {{side: inlet, {keys}}}",
        $"point,position,{header}\n{string.Concat(values.Select((value, i) => $"1,{i + 1},{value}\n"))}")
        .With("inlet_pressure: -450 Pa, outlet_pressure: 200 Pa");
}

namespace FanGrid.Methods.Tests;

public class FanFindingTests
{
    private static readonly Bench Chamber = Bench.Case("a-outlet-chamber-nozzles").Only("3");
    private static readonly Bench Venturi = Bench.Case("b-venturi-high-pressure").Only("1");

    [Theory]
    [InlineData("meter_dp [Pa]", "-500", "readings.csv, row 2, column 'meter_dp [Pa]': -500 Pa is not possible")]
    [InlineData("meter_dp [Pa]", "500;-500;500;-500;0", "row 3, column 'meter_dp [Pa]'")]
    [InlineData("meter_dp [kPa]", "500", "choke the meter")]
    [InlineData("outlet_pressure [Pa]", "900;900;;900;900", "row 4, column 'outlet_pressure [Pa]'")]
    [InlineData("outlet_pressure [kPa]", "-900", "perfect vacuum")]
    [InlineData("wet_bulb [degC]", "40", "above the dry bulb")]
    [InlineData("wet_bulb [degC]", "-20", "perfectly dry air")]
    [InlineData("speed [rpm]", "0", "must be above zero")]
    [InlineData("ambient_temperature [degC]", "-300", "absolute zero")]
    [InlineData("nozzles", "N1+N9", "The rig has N1, N2, N3, N4")]
    [InlineData("nozzles", "N1+N1", "once each")]
    public void An_impossible_reading_rejects_its_point(string header, string values, string cause) =>
        Chamber.With(header, values.Split(';')).Point.IsRejectedFor(cause);

    [Fact]
    public void A_rejected_point_leaves_the_others_alone()
    {
        var sound = Bench.Case("a-outlet-chamber-nozzles");
        var first = true;
        var points = sound.Change("torque", torque => first && !(first = false) ? -torque : torque).Points;

        points[0].IsRejectedFor("row 2, column 'torque [N.m]'");
        Assert.Equal(sound.Points.Skip(1).Select(point => point["efficiency"]), points.Skip(1).Select(point => point["efficiency"]));
    }

    [Fact]
    public void A_flow_that_cannot_pass_the_fan_is_choked()
    {
        Chamber.Replace("outlet: {diameter: 600 mm}", "outlet: {diameter: 60 mm}").Point.IsRejectedFor("choke the fan's outlet");
        Venturi.Replace("inlet: {diameter: 510 mm}", "inlet: {diameter: 51 mm}").Point.IsRejectedFor("choke the fan's inlet");
    }

    [Theory]
    [InlineData("torque [N.m]", "1", "implausible", "efficiency is")]
    [InlineData("barometer [kPa]", "975", "implausible", "outside 50 to 110 kPa")]
    [InlineData("outlet_pressure [Pa]", "-1100", "implausible", "sign may be wrong")]
    [InlineData("outlet_pressure [Pa]", "98600", "implausible", "absolute")]
    [InlineData("speed [1/s]", "2950", "implausible", "tip speed")]
    [InlineData("speed [rpm]", "2930;2950;2965", "unsteady", "'speed' moved")]
    [InlineData("meter_dp [Pa]", "700;700;70;700;700", "unsteady", "mistyped")]
    [InlineData("meter_dp [Pa]", "11000", "meter-range", "pressure ratio")]
    public void A_doubtful_reading_flags_its_point(string header, string values, string code, string words) =>
        Chamber.With(header, values.Split(';')).Point.IsFlaggedFor(code, words);

    [Fact]
    public void Nozzles_out_of_range_name_those_that_would_suit()
    {
        var slow = Chamber.Replace("N1: 270 mm, N2: 270 mm, N3: 270 mm, N4: 210 mm", "N1: 100 mm, N2: 100 mm, N3: 100 mm, N4: 50 mm")
            .With("nozzles", "all").With("meter_dp [Pa]", 4).Point;

        Assert.Equal("ISO 5801 23.5.1", slow.Findings.Has("meter-range", "Nozzles N4 would suit").Clause);
    }

    [Theory]
    [InlineData("b-venturi-high-pressure", "throat: 331.5 mm", "throat: 400 mm", "diameter ratio")]
    [InlineData("b-corner-orifice", "throat: 434 mm", "throat: 100 mm", "diameter ratio")]
    [InlineData("b-d-d2-orifice", "pipe: 650 mm", "pipe: 1100 mm", "pipe in mm")]
    [InlineData("b-outlet-orifice", "pipe: 1095 mm", "pipe: 700 mm", "diameter ratio")]
    [InlineData("a-outlet-chamber-orifice", "pipe: 2814 mm", "pipe: 2000 mm", "limit of 0.25")]
    [InlineData("c-quadrant-inlet", "throat: 369 mm", "throat: 45 mm", "throat in mm")]
    [InlineData("c-conical-inlet", "throat: 740 mm", "throat: 10 mm", "Reynolds")]
    [InlineData("c-inlet-orifice-corner", "throat: 362.6 mm", "throat: 400 mm", "limit of 0.75")]
    [InlineData("c-inlet-orifice-wall", "throat: 531.3 mm", "throat: 600 mm", "limit of 0.7")]
    [InlineData("b-pitot-elbow", "type: pitot", "type: pitot, hole: 0.1 mm", "velocity")]
    [InlineData("d-both-ducts-high-pressure", "[4000000, 0.989]", "[100000, 0.98]", "of this calibration")]
    public void A_meter_outside_its_limits_is_computed_and_flagged(string name, string old, string replacement, string words) =>
        Bench.Case(name).Replace(old, replacement).Points[^1].IsFlaggedFor("meter-range", words);

    [Fact]
    public void A_traverse_needs_24_positions() =>
        Bench.Case("b-pitot-elbow").Without("meter_dp_24").Point.IsFlaggedFor("meter-range", "number of positions is 23");

    [Fact]
    public void One_tapping_that_disagrees_is_flagged() =>
        Bench.Case("b-d-d2-orifice").Change("outlet_pressure_2", pressure => 1.04 * pressure).Point.IsFlaggedFor("tap-spread");

    [Theory]
    [InlineData("a-outlet-chamber-nozzles", "diameter: 2520 mm", "diameter: 1500 mm", "ISO 5801 31.4.2")]
    [InlineData("a-inlet-chamber-venturi", "diameter: 3234 mm", "diameter: 1500 mm", "ISO 5801 31.3.2")]
    [InlineData("b-d-d2-orifice", "duct, diameter: 650 mm", "duct, diameter: 700 mm", "ISO 5801 30.2")]
    [InlineData("c-conical-inlet", "duct, diameter: 740 mm", "duct, diameter: 700 mm", "ISO 5801 30.3 b)")]
    [InlineData("b-d-d2-orifice", "category: B", "category: A", "ISO 5801 18.2")]
    [InlineData("b-d-d2-orifice", "category: B", "category: D", "ISO 5801 18.2")]
    [InlineData("c-conical-inlet", "category: C", "category: B", "ISO 5801 18.2")]
    public void Airways_that_do_not_fit_are_a_finding_of_the_campaign(string name, string old, string replacement, string clause)
    {
        Assert.DoesNotContain(Bench.Case(name).Conclusion.Findings, finding => finding.Code == "geometry");
        Assert.Equal(clause, Bench.Case(name).Replace(old, replacement).Conclusion.Findings.Has("geometry").Clause);
    }

    [Fact]
    public void Simplifications_beyond_their_range_are_flagged()
    {
        Venturi.InCampaign("calculation: incompressible").Point.IsFlaggedFor("method-range", "less than 2000");
        Chamber.Replace("outlet: {diameter: 600 mm}", "outlet: {diameter: 220 mm}")
            .InCampaign("calculation: low-mach").Point.IsFlaggedFor("method-range", "Mach number");
        Venturi.Replace("catalogue, speed: 2950 rpm", "catalogue, speed: 2400 rpm").Point.IsFlaggedFor(
            "conversion-range", "buyer's agreement");
        Venturi.Replace("catalogue, speed: 2950 rpm", "catalogue, speed: 5000 rpm").Point.IsFlaggedFor("conversion-range", "Beyond 0.06");
        Venturi.Replace("catalogue, speed", "catalogue, law: incompressible, speed").Point.IsFlaggedFor(
            "conversion-range", "incompressible law");
    }

    [Fact]
    public void Uncertainties_beyond_Tables_2_and_3_are_flagged()
    {
        var point = Chamber.InRig("instruments: {torque: {uncertainty: 5 %}}").Point;

        Assert.Equal("ISO 5801 17.6", point.Findings.Has("uncertainty-limit", "'torque' is known to 5 %").Clause);
        Assert.Equal("ISO 5801 17.7", point.Findings.Has("uncertainty-limit", "efficiency").Clause);
        Assert.Equal(PointStatus.Ok, Chamber.Point.Status);
    }

    [Fact]
    public void An_expired_calibration_is_found_by_the_tests_date()
    {
        var bench = Chamber.InRig("instruments: {torque: {uncertainty: 1 %, calibrated_until: 2026-06-30}}");

        bench.InCampaign("about: {date: 2026-07-01}").Point.IsFlaggedFor("calibration-expired", "ended on 2026-06-30");
        bench.With("time", "2026-07-01T08:00:00Z").Point.IsFlaggedFor("calibration-expired");
        Assert.Equal(PointStatus.Ok, bench.InCampaign("about: {date: 2026-06-30}").Point.Status);
        bench.Conclusion.Findings.Has("calibration-expired", "has no date");
    }

    [Fact]
    public void Defaults_and_unused_columns_are_reported_once()
    {
        var bench = Chamber.With("inlet_pressure [Pa]", 0);

        bench.Conclusion.Findings.Has("default-uncertainty", "barometer");
        bench.Conclusion.Findings.Has("unused-column", "inlet_pressure");
        Assert.True(bench.Point.Budget("ambient_density")[0].IsDefault);
    }

    [Fact]
    public void Every_fault_of_a_campaign_is_given_at_once_with_its_place()
    {
        var problems = Venturi.Replace("throat: 331.5 mm", "throat: 331.5").Replace("bearing_loss", "bearing_los")
            .Replace("type: duct", "type: dukt").Problem().Split('\n');

        Assert.Collection(
            problems,
            problem => Assert.Matches("^campaign.yaml, line 11, column 3: unknown key 'bearing_los'.*'bearing_loss'", problem),
            problem => Assert.Matches("^rig.yaml, line 6, .*Did you mean 'duct'", problem),
            problem => Assert.Matches("^rig.yaml, line 7, .*'throat'.*unit", problem));
    }

    [Theory]
    [InlineData("meter_dp", "'meter_dp'")]
    [InlineData("barometer", "'barometer'")]
    [InlineData("ambient_temperature", "'ambient_temperature'")]
    public void A_missing_channel_rejects_the_campaign(string channel, string words) =>
        Assert.Contains($"this rig needs {words}", Venturi.Without(channel).Problem());
}

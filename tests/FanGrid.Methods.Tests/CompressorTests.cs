namespace FanGrid.Methods.Tests;

public class CompressorTests
{
    private static readonly Bench Isa = Bench.Case("compressor-isa1932").Only("1"), Asme = Bench.Case("compressor-asme-nozzle");

    [Theory]
    [InlineData("D", 0.988, false)]
    [InlineData("i", 0.994, false)]
    [InlineData("J", 0.994, true)]
    public void Table_8_gives_the_coefficient_by_line(string line, double coefficient, bool isBlank)
    {
        var point = Asme.Replace("coefficient: 0.988", $"line: {line}").Point;

        Assert.Equal(coefficient / 0.988, point["mass_flow"].Value / Asme.Point["mass_flow"].Value, 1e-12);
        Assert.Equal(isBlank, point.Findings.Any(finding => finding.Message.Contains("Table 8 is blank")));
    }

    [Fact]
    public void Pulsation_adds_to_the_coefficients_uncertainty_but_not_on_the_ASME_rig()
    {
        Assert.Equal(2.3 / 1.3, Alpha(Isa.Replace("pipe: 90 mm", "pipe: 90 mm, pulsation: 1 %")) / Alpha(Isa), 1e-9);
        Assert.Equal(Alpha(Asme), Alpha(Asme.Replace("pipe: 250 mm", "pipe: 250 mm, pulsation: 1 %")));

        static double Alpha(Bench bench) => bench.Point.Budget("mass_flow").Single(line => line.Input == "meter_alpha").Contribution;
    }

    [Fact]
    public void A_calibration_replaces_the_coefficient_of_any_nozzle()
    {
        var venturi = Bench.Case("compressor-critical-venturi");
        var calibrated = venturi.Replace(
            "pipe: 65 mm", "pipe: 65 mm, calibration: {alpha: [[1e4, 0.995], [1e8, 0.995]], uncertainty: 0.3 %}").Point["mass_flow"];

        Assert.Equal(0.995 / 0.9888, calibrated.Value / venturi.Point["mass_flow"].Value, 1e-9);
        Assert.InRange(calibrated.ExpandedUncertainty / calibrated.Value, 0.003, 0.007);
    }

    [Fact]
    public void Readings_that_no_physics_allows_are_rejected()
    {
        Bench.Case("compressor-critical-venturi").With("meter_pressure [kPa]", 60).Point.IsRejectedFor("not choked");
        Bench.Case("compressor-tank-filling").With("end_pressure [kPa]", 5).Point.IsRejectedFor("no more gas");
        Bench.Case("compressor-weighing").With("gross_mass [kg]", 50).Point.IsRejectedFor("no more gas");
        Bench.Case("compressor-gas-holder").With("system_leakage [m3/s]", 1).Point.IsRejectedFor("leakages");
    }

    [Fact]
    public void The_standards_checks()
    {
        Isa.Rows(3).Point.IsFlaggedFor("too-few-readings", "asks for 5");
        Bench.Case("compressor-gas-holder").Point.IsFlaggedFor("too-few-readings", "asks for 3");
        Isa.With("meter_dp [kPa]", 12, 12, 12, 12, 12.6).Point.IsFlaggedFor("unsteady", "meter_dp");
        Isa.With("suction_temperature [degC]", 20, 20, 20, 20, 23).Point.IsFlaggedFor("unsteady", "suction_temperature");
        Isa.With("suction_pressure [kPa]", 0, 0, 0, 0, 1).Point.IsFlaggedFor("unsteady", "suction_pressure");
        Isa.With("meter_dp [kPa]", 110).Point.IsFlaggedFor("meter-range", "pressure ratio");
        Asme.Replace("pipe: 250 mm", "pipe: 150 mm").Point.IsFlaggedFor("meter-range", "pipe over the throat");
        Assert.Equal(PointStatus.Ok, Isa.Point.Status);
        Assert.Contains("air only", Bench.Case("compressor-critical-venturi").InCampaign("gas: {gas_constant: 518 J/(kg.K)}").Problem());
        Assert.Contains("Table 8 has no throat", Asme.Replace("50.8 mm", "45 mm").Replace("coefficient: 0.988", "line: A").Problem());
    }

    [Theory]
    [InlineData("", "", 1.3)]
    [InlineData(", off_centre: true", "", 1.6)]
    [InlineData(", calibration: {alpha: 1, uncertainty: 0.3 %}", "", 0.8)]
    [InlineData(", pulsation: 1 %", "0.8 %", 2.3)]
    [InlineData(", pulsation: 1 %", "0 %", 1.5)]
    public void The_valve_and_pulsation_add_to_any_uncertainty_of_the_coefficient(string keys, string stated, double percent)
    {
        var bench = Isa.Replace("pipe: 90 mm", $"pipe: 90 mm{keys}");
        var point = (stated is "" ? bench : bench.InRig($"instruments: {{meter_alpha: {{uncertainty: {stated}}}}}")).Point;
        var line = point.Budget("mass_flow").Single(each => each.Input is "meter_alpha" or "meter_installation");

        Assert.Equal(percent, 200 * line.Contribution / point["mass_flow"].Value, 0.002);
    }

    [Fact]
    public void A_point_is_compared_with_the_specified_duty_and_the_rated_flow()
    {
        var bench = Isa.With("speed [rpm]", 1000).With("discharge_pressure [kPa]", 700).With("cooling_water_flow [L/s]", 1)
            .With("cooling_water_temperature [degC]", 20);
        const string OnDuty = "rated_flow: 15 m3/min, discharge_pressure: 700 kPa, "
            + "specified: {speed: 980 rpm, suction_pressure: 100 kPa, cooling_water_flow: 1.05 L/s, cooling_water_temperature: 25 degC}";

        Assert.Equal(PointStatus.Ok, With(OnDuty).Status);
        Assert.Equal(With(OnDuty)["suction_flow"].Value / 0.25 - 1, With(OnDuty)["rated_flow_deviation"].Value, 1e-12);
        With(OnDuty.Replace("980 rpm", "950 rpm")).IsFlaggedFor("off-duty", "speed differs from the specified one by +5.3 %");
        With(OnDuty.Replace("700 kPa", "800 kPa")).IsFlaggedFor("off-duty", "pressure ratio");
        With(OnDuty.Replace("100 kPa", "120 kPa")).IsFlaggedFor("off-duty", "suction pressure");
        With(OnDuty.Replace("1.05 L/s", "1.2 L/s")).IsFlaggedFor("off-duty", "cooling water flow");
        With(OnDuty.Replace("25 degC", "35 degC")).IsFlaggedFor("off-duty", "allows 10 K");
        Isa.Without("speed")
            .InCampaign($"compressor: {{{OnDuty}}}").Conclusion.Findings.Has("off-duty", "'speed' is specified but was not read");

        PointResult With(string keys) => bench.InCampaign($"compressor: {{{keys}}}").Point;
    }

    [Fact]
    public void Short_runs_and_flows_outside_a_nozzles_range_are_flagged()
    {
        Assert.All(["compressor-tank-filling", "compressor-weighing", "compressor-gas-holder", "compressor-volume-meter"], name =>
            Bench.Case(name).With("duration [s]", 240).Point.IsFlaggedFor("method-range", "five minutes"));
        Asme.With("meter_dp [Pa]", 1000).Point.IsFlaggedFor("meter-range", "free air in m3/min");
        Bench.Case("compressor-critical-venturi").With("meter_pressure [kPa]", 900).Point.IsFlaggedFor("meter-range", "free air in L/s");
        Isa.InRig("instruments: {meter_temperature: {uncertainty: 2 K}}").Point.IsFlaggedFor("uncertainty-limit", "allows 1 K");
    }

    [Fact]
    public void Fillings_entered_as_one_point_each_have_a_mean()
    {
        var tank = Bench.Case("compressor-tank-filling");

        Assert.Equal(tank.Points.Average(point => point["suction_flow"].Value), tank.Conclusion.Summary.Of("suction_flow").Value, 1e-12);
        Assert.Empty(tank.With("point", "1").Conclusion.Summary);
        Assert.Empty(Isa.Conclusion.Summary);
    }

    [Fact]
    public void An_air_box_is_reduced_outside_the_standard()
    {
        var box = Isa.Replace("type: isa1932, throat: 38.1 mm, pipe: 90 mm", "type: orifice, throat: 20 mm, coefficient: 0.6")
            .Without("meter_pressure").With("meter_dp [Pa]", 500).With("meter_temperature [degC]", 20).With("barometer [Pa]", 100_000);

        Assert.Equal(
            0.6 * (1 - 0.41 * 0.005 / 1.4) * Math.PI * 1e-4 * Math.Sqrt(1000 * 1e5 / 287.1 / 293.15), box.Point["mass_flow"].Value, 1e-12);
        Assert.True(box.Campaign.Method.IsOutsideStandard);
        box.Conclusion.Findings.Has("non-standard");
        box.Conclusion.Findings.Has("assumed", "draw from the room");
        Assert.Contains("'coefficient'", box.Replace(", coefficient: 0.6", "").Problem());
    }

    [Fact]
    public void Defaults_that_can_move_the_flow_are_told()
    {
        Isa.Conclusion.Findings.Has("assumed", "taken as steady");
        Isa.Conclusion.Findings.Has("assumed", "dry air");
        Isa.Without("suction_pressure").Conclusion.Findings.Has("assumed", "'suction_pressure'");
        Bench.Case("compressor-tank-filling").Conclusion.Findings.Has("assumed", "end_compressibility");
        Bench.Case("compressor-gas-holder").Without("gland_leakage").Conclusion.Findings.Has("assumed", "'gland_leakage'");
        Assert.DoesNotContain(Asme.Conclusion.Findings, finding => finding.Message.Contains("taken as steady"));
    }

    [Fact]
    public void A_real_gas_fills_the_tank_by_its_compressibility()
    {
        var tank = Bench.Case("compressor-tank-filling");
        var end = 1.02 * (98_812 + 618_860) / (287.1 * 299.66) / 420.44;

        Assert.Equal(end * (1 / 0.9 - 1),
            tank.Replace("1.02 m3", "1.02 m3, end_compressibility: 0.9").Point["mass_flow"].Value - tank.Point["mass_flow"].Value, 1e-12);
    }

    [Fact]
    public void Sizing_finds_the_nozzle_that_was_used_and_the_buffer_of_formula_3()
    {
        Assert.Equal(0.0381, CompressorSizing.NozzleDiameter(Isa.Point["mass_flow"].Value, 12_400, 403_000, 327.7), 3e-4);
        Assert.Equal(8e5 * 0.05 * 1.6 / (12 * 4e5),
            CompressorSizing.BufferVolume(8e5, 0.05, CompressorSizing.IntermittentHodgsonNumber(0.7, 0.005), 12, 4e5), 1e-15);
        Assert.Equal(0.21, CompressorSizing.PulsatingHodgsonNumber(5, 0.01), 1e-15);
        Assert.Throws<ArgumentOutOfRangeException>(() => CompressorSizing.PulsatingHodgsonNumber(11, 0.01));
    }
}

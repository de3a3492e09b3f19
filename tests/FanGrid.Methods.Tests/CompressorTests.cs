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

namespace FanGrid.Methods.Tests;

public class DuctTests
{
    private static readonly Bench Duct = Bench.Case("duct-positive");

    [Fact]
    public void A_barely_resolved_leak_is_called_so_and_calibration_gains_what_was_said()
    {
        var calibrated = Duct.Replace(
            "pipe: 500 mm}", "pipe: 500 mm, calibration: {alpha: 1.02, uncertainty: 0.3 %}}").Conclusion.Summary[0].Estimate;
        var message = Duct.Conclusion.Findings.Has("uncertainty-limit", "barely resolved: it is uncertain by ±41 %").Message;

        Assert.Equal(100 * calibrated.ExpandedUncertainty, double.Parse(message.Split("about ± ")[1].Split(' ')[0]), 0.05);
    }

    [Fact]
    public void More_runs_do_not_average_out_the_meters_errors() =>
        Assert.InRange(Duct.Conclusion.Summary[0].Estimate.StandardUncertainty / Duct.Point["leakage_rate_100m"].StandardUncertainty, 0.99,
            1.01);

    [Fact]
    public void Monte_Carlo_runs_through_all_runs_at_once()
    {
        var part = Assert.Single(Reduction.MonteCarloParts(Duct.Conclusion));
        var report = Duct.Reduction.PlanConclusionMonteCarlo(Duct.Selected, part, new MonteCarloOptions { Trials = 50_000 }).RunAll();

        Assert.All(Duct.Reduction.WithMonteCarlo(Duct.Conclusion, part, report).Summary, mean =>
            Assert.Equal(1, mean.MonteCarlo!.StandardUncertainty!.Value / mean.Estimate.StandardUncertainty, 0.03));
    }

    [Fact]
    public void The_standards_checks()
    {
        Duct.Only("1", "2").Conclusion.Findings.Has("too-few-readings", "2 run(s)");
        Duct.Replace("length: 104 m", "length: 90 m").Conclusion.Findings.Has("method-range", "100 m or more");
        Duct.Replace("spacing: 80 m", "spacing: 40 m").Conclusion.Findings.Has("method-range", "50 m or more");
        Duct.With("pressure_a [Pa]", 4500).Point.IsFlaggedFor("method-range", "300 to 4000");
        Duct.With("D1_dp [Pa]", 1000).Point.IsFlaggedFor("implausible", "which no leak can do");
        Duct.With("D1_dp [Pa]", 885).Point.IsFlaggedFor("uncertainty-limit", "not resolved");
        Duct.Replace("pressure: positive", "pressure: negative").Point.IsFlaggedFor("implausible", "wrong sign");
        Duct.Without("pressure_b").With("pressure_b_1 [Pa]", 1750).With("pressure_b_2 [Pa]", 1850).Point.IsFlaggedFor("tap-spread");
        Duct.With("U1_dp [Pa]", 0).Point.IsRejectedFor("no flow was measured");
    }

    [Fact]
    public void Runs_that_scatter_beyond_their_readings_widen_their_mean()
    {
        var runs = Duct.Replace("pipe: 500 mm}", "pipe: 500 mm, calibration: {alpha: 1.02, uncertainty: 0 %}}")
            .Rows(3).With("point", 1, 2, 3).With("D1_dp [Pa]", 830, 800, 760);
        var (_, deviation) = Scatter.MeanAndDeviation([.. runs.Points.Select(point => point["leakage_rate_100m"].Value)]);

        Assert.Equal(1,
            runs.Conclusion.Summary[0].Budget.Single(line => line.Input == "run_scatter").Contribution / (deviation / Math.Sqrt(3)), 1e-3);
        Assert.Equal(Severity.Warning, runs.Conclusion.Findings.Has("run-scatter", "leakage_rate_100m").Severity);
        Assert.DoesNotContain(Duct.Conclusion.Findings, finding => finding.Code == "run-scatter");
    }

    [Theory]
    [InlineData("positive", "upstream", 1)]
    [InlineData("negative", "downstream", -1)]
    public void A_sealed_ducts_leak_is_its_metered_flow(string pressure, string end, int sign)
    {
        var rig = $"method: duct-leakage\npressure: {pressure}\n{end}: {{U1: {{throat: 275 mm, pipe: 500 mm}}}}\n";
        var sealedDuct = (Duct with { RigText = rig }).Replace(", section_spacing: 80 m", "").With("pressure_a [Pa]", sign * 500);
        var point = sealedDuct.Point;

        Assert.Equal(Duct.Point["inflow"].Value, point["leakage_flow"].Value);
        Assert.Equal(point["leakage_volume_flow"].Value / (Math.PI * 0.5 * 104), point["leakage_per_area"].Value, 1e-12);
        Assert.Equal(PointStatus.Ok, point.Status);
        Assert.True(sealedDuct.Campaign.Method.IsOutsideStandard);
        Assert.Equal(3, sealedDuct.Conclusion.Summary.Count);
        sealedDuct.Conclusion.Findings.Has("non-standard");
    }

    [Fact]
    public void Table_1_limits_the_instruments_and_missing_temperatures_are_told()
    {
        Duct.InRig("instruments: {ambient_temperature: {uncertainty: 0.5 K}}").Point.IsFlaggedFor("uncertainty-limit", "allows 0.3 K");
        Duct.Without("U1_temperature").Conclusion.Findings.Has("assumed", "'U1_temperature'");
    }

    [Fact]
    public void A_section_may_have_its_own_shape()
    {
        var wider = Duct.Replace("length: 104 m", "length: 104 m, section_b: {diameter: 1000 mm}").Point;
        var dynamic = Math.Pow(wider["outflow"].Value / (Math.PI / 16), 2) / 2 / 1.13;

        Assert.Equal(dynamic * 15 / 16, wider["pressure_loss"].Value - Duct.Point["pressure_loss"].Value, 0.01 * dynamic);
    }
}

namespace FanGrid.Methods.Tests;

public class VerdictTests
{
    private static readonly Bench Fan = Bench.Case("a-outlet-chamber-nozzles");

    private static readonly MadeUpFan Sparse = new(
        flow => 1000 * (1.45 - 0.45 * Math.Pow(flow / 3, 3)), flow => 4000 * (0.5 + 0.5 * Math.Sin(flow / 2) / Math.Sin(1.5)), 4.4);

    [Fact]
    public void Efficiency_passes_through_the_points_and_is_formed_from_pressure_and_power_between_them()
    {
        var rig = MadeUpFan.Rig(0.3, 0);
        var view = Conclude(rig, 0, 1, 2, 3.6, 4.3).Views[0];
        var (pressure, power, efficiency) = (Line("fan_pressure"), Line("impeller_power"), Line("efficiency"));

        Assert.All(
            view.Points.Values.Skip(1), flow => Assert.Equal(Sparse.Efficiency(flow), efficiency[Array.IndexOf(view.Flows, flow)], 1e-6));
        Assert.All(
            view.Flows.Index(), flow => Assert.Equal(flow.Item * pressure[flow.Index] / power[flow.Index], efficiency[flow.Index], 0.004));

        double[] Line(string name) => view.Series.Single(series => series.Name.Name == name).Line.Values;
    }

    [Fact]
    public void The_point_that_is_advised_removes_most_of_the_error_of_interpolating()
    {
        var rig = MadeUpFan.Rig(0.2, 0);
        var before = Conclude(rig, 0, 1, 2, 3.6, 4.3);
        var advised = double.Parse(before.Findings.Has("curve", "One more point at").Message.Split("point at ")[1].Split(' ')[0]);
        var after = Conclude(rig, 0, 1, 2, advised, 3.6, 4.3);

        Assert.InRange(Share(before), 0.5, 1);
        Assert.InRange(Share(after), 0, Share(before) / 5);
        Assert.DoesNotContain(after.Findings, finding => finding.Message.Contains("One more point"));

        static double Share(CurveResult curve) => curve.Duty[0].Budget.Where(line => line.Input == "interpolation").Sum(line => line.Share);
    }

    [Fact]
    public void The_band_at_a_measured_point_has_no_error_of_interpolating()
    {
        var random = new Random(4);
        for (var round = 0; round < 200; round++)
        {
            double[] flows = [.. Enumerable.Range(0, random.Next(2, 12)).Select(i => i + 0.9 * random.NextDouble())];
            double[] values = [.. flows.Select(_ => random.NextDouble())];
            var error = new InterpolationError(flows, values, new Pchip([.. flows.Select(x => (Real)x)], [.. values.Select(y => (Real)y)]));

            Assert.All(flows, flow => Assert.Equal(0, double.Hypot(error.At(flow).Offset, error.At(flow).Doubt), 1e-9));
        }
    }

    [Fact]
    public void The_best_efficiency_point_lies_between_the_points_or_is_flagged_at_an_end()
    {
        var rig = MadeUpFan.Rig(0.3, 0);
        var peak = MathNet.Numerics.Generate.LinearSpaced(4000, 1, 4).MaxBy(Sparse.Efficiency);
        var whole = Conclude(rig, 0, 1, 1.8, 2.5, 3.3, 3.8, 4.3);

        Assert.Equal(peak, whole.BestEfficiency[0].Estimate.Value, whole.BestEfficiency[0].Estimate.ExpandedUncertainty);
        Assert.InRange(whole.BestEfficiency[0].Estimate.ExpandedUncertainty, 0.01, 0.2);
        Assert.False(whole.Views[0].PeaksAtAnEnd);
        Conclude(rig, 0, 0.7, 1.4, 2).Findings.Has("curve", "highest at the end of the curve");
    }

    /// <summary>The first guarantee is met by a wide margin and the second is missed by one; neither may be judged.</summary>
    [Theory]
    [InlineData("3.93 m3/s", "1008 Pa")]
    [InlineData("4.4 m3/s", "1263 Pa")]
    public void Points_next_to_the_duty_that_cannot_be_trusted_give_no_verdict(string flow, string pressure)
    {
        var fan = Fan.Replace("3.93 m3/s", flow).Replace("1008 Pa", pressure);

        Assert.NotEqual(Verdict.Inconclusive, fan.Conclusion.Verdict);
        IsOpen(fan.InRig("instruments: {speed: {uncertainty: 0.1 %, calibrated_until: 2020-01-01}}")
            .InCampaign("about: {date: 2026-11-18}"), "calibration had ended");
        IsOpen(fan.InRig("instruments: {speed: {uncertainty: 0.1 %, range: 2000 rpm}}"), "range of a meter");
        IsOpen(fan.Change("torque", torque => torque / 2), "not plausible");
        IsOpen(fan.InCampaign("  decision: simple").Change("torque", torque => torque / 2), "not plausible");
    }

    [Fact]
    public void A_point_far_from_the_duty_does_not_hold_up_the_verdict()
    {
        var torque = Array.FindIndex(Fan.Table[0], header => header.StartsWith("torque"));
        var fan =
            Fan with { Table = [.. Fan.Table.Select(row => row.Select((cell, c) => row[0] == "2" && c == torque ? "6" : cell).ToArray())] };

        fan.Points[1].IsFlaggedFor("implausible");
        Assert.Equal(Verdict.Pass, fan.Conclusion.Verdict);
    }

    [Fact]
    public void Only_the_judged_conversion_must_be_within_its_law()
    {
        var fan = Fan.Replace("convert:", "convert:\n- {name: fast, speed: 19000 rpm}");

        Assert.Equal(Verdict.Pass, fan.Conclusion.Verdict);
        IsOpen(fan.Replace("conversion: catalogue", "conversion: fast").Replace("3.93 m3/s", "25 m3/s").Replace("1008 Pa", "42 kPa"),
            "scale law");
    }

    [Fact]
    public void A_drop_between_two_branches_is_dashed_and_gives_no_verdict()
    {
        var branches = Sparse with { Pressure = flow => (flow < 3 ? 1300 : 950) - 50 * flow };
        var rig = MadeUpFan.Rig(0.3, 0);
        var curve = rig.Reduction.Conclude(
            rig.ExactBlock([.. new[] { 1, 2, 2.95, 3.05, 4 }.Select(flow => branches.Readings(rig, flow))])).Curves[0];

        Assert.Equal(2.95, Assert.Single(curve.Views[0].Breaks).From, 1e-3);
        Assert.Equal(Verdict.Inconclusive, curve.Verdict);
        curve.Findings.Has("inconclusive", "discontinuity");
    }

    [Fact]
    public void The_noise_of_a_close_sweep_is_no_stall()
    {
        var rig = MadeUpFan.Rig(0.3, noise: 0.01);
        double[][] points = [.. Enumerable.Range(0, 120).Select(i => Sparse.Readings(rig, 0.5 + 0.03 * i))];

        Assert.Empty(rig.Reduction.Conclude(rig.Measure(points, 1, new Random(6))).Curves[0].Views[0].Breaks);
    }

    [Fact]
    public void Repeats_that_disagree_widen_the_duty_point()
    {
        var rig = MadeUpFan.Rig(0.3, 0);
        var weaker = Sparse with { Pressure = flow => 0.96 * Sparse.Pressure(flow) };
        double[][] points = [.. new[] { 1, 2, 3, 4.0 }.Select(flow => Sparse.Readings(rig, flow)), weaker.Readings(rig, 3)];

        Assert.Equal("run_scatter", rig.Reduction.Conclude(rig.ExactBlock(points)).Curves[0].Duty[0].Budget[0].Input);
    }

    [Theory]
    [InlineData("2.5 %", "leaves the flow only 1.3 % of its 2.5 %")]
    [InlineData("10 %", "leaves the pressure only 4.9 % of its 10 %")]
    [InlineData("5 %", null)]
    public void Tolerances_on_flow_and_pressure_say_which_counts(string onPressure, string? words)
    {
        var findings = Fan.Replace("volume_flow: 2.5 %", $"volume_flow: 2.5 %, fan_pressure: {onPressure}").Conclusion.Findings;

        Assert.Equal(
            words is null ? 0 : 1, findings.Count(finding => finding.Code == "tolerance" && finding.Message.Contains(words ?? "")));
    }

    [Theory]
    [InlineData(96, 100, Verdict.Inconclusive)]
    [InlineData(96_000, 100_000, Verdict.Pass)]
    internal void Too_few_trials_cannot_turn_an_open_verdict_into_a_pass(long conforming, long trials, Verdict verdict)
    {
        var open = Fan.Conclusion.Curves[0] with { Verdict = Verdict.Inconclusive };
        var share = new MonteCarloResult { Trials = trials, Mean = (double)conforming / trials };
        var curve = DutyVerdict.WithMonteCarlo(
            open, Fan.Campaign.Guarantee!, new MonteCarloReport([.. open.Duty.Select(_ => share), share], []));

        Assert.Equal(verdict, curve.Verdict);
        Assert.Equal(curve.Verdict == Verdict.Pass, curve.Findings.Any(finding => finding.Code == "monte-carlo"));
    }

    private static CurveResult Conclude(SimulatedRig rig, params double[] flows) =>
        rig.Reduction.Conclude(rig.ExactBlock([.. flows.Select(flow => Sparse.Readings(rig, flow))])).Curves[0];

    private static void IsOpen(Bench bench, string reason)
    {
        var conclusion = Conclusion.FromBytes(bench.Conclusion.ToBytes());
        var trials = bench.Reduction.PlanConclusionMonteCarlo(bench.Selected, 0, new MonteCarloOptions { Trials = 1000 }).RunAll();

        conclusion.Curves[0].Findings.Has("inconclusive", reason);
        Assert.Equal(Verdict.Inconclusive, conclusion.Verdict);
        Assert.Equal(Verdict.Inconclusive, bench.Reduction.WithMonteCarlo(conclusion, 0, trials).Verdict);
    }
}

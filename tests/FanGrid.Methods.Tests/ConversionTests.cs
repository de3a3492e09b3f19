namespace FanGrid.Methods.Tests;

public class ConversionTests
{
    /// <summary>A belt-driven fan with a bearing loss, whose motor's input is measured.</summary>
    private static readonly Bench Chain = Bench.Case("a-outlet-chamber-nozzles").Without("torque").With("motor_input_power [kW]", 7)
        .Replace("  model: FG-600", "  motor: {efficiency: 90 %}\n  drive_efficiency: 95 %\n  bearing_loss: 200 W");

    [Fact]
    public void Every_power_of_the_chain_is_converted_and_its_efficiencies_follow()
    {
        var point = Chain.Replace("2950 rpm", "2360 rpm").Points[3];
        var n = 2360.0 / 60 / point["speed"].Value;

        Assert.Equal(Value("impeller_power") + n * 200, Value("shaft_power"), 1e-6);
        Assert.Equal(Value("shaft_power") / 0.95, Value("motor_output_power"), 1e-6);
        Assert.Equal(Value("shaft_power") / 0.95 / 0.9, Value("motor_input_power"), 1e-6);
        Assert.Equal(Value("efficiency") * Value("impeller_power"), Value("overall_efficiency") * Value("motor_input_power"), 1e-6);
        Assert.Equal(Value("static_efficiency") * Value("impeller_power"), Value("static_shaft_efficiency") * Value("shaft_power"), 1e-6);
        point.Findings.Has("assumed", "keep the efficiency");

        double Value(string name) => point[$"catalogue.{name}"].Value;
    }

    [Theory]
    [InlineData("shaft_efficiency", "50 %", "99 %")]
    [InlineData("static_shaft_efficiency", "50 %", "99 %")]
    [InlineData("motor_shaft_efficiency", "50 %", "99 %")]
    [InlineData("static_motor_shaft_efficiency", "50 %", "99 %")]
    [InlineData("overall_efficiency", "50 %", "99 %")]
    [InlineData("motor_output_power", "9 kW", "5 kW")]
    [InlineData("motor_input_power", "9 kW", "5 kW")]
    public void Every_power_and_efficiency_can_be_guaranteed(string name, string easy, string hard)
    {
        Assert.Equal(Verdict.Pass, Chain.InCampaign($"  {name}: {easy}").Conclusion.Verdict);
        Assert.Equal(Verdict.Fail, Chain.InCampaign($"  {name}: {hard}").Conclusion.Verdict);
    }

    [Fact]
    public void A_stated_uncertainty_of_the_law_reaches_the_converted_results_alone()
    {
        var point = Chain.InRig("instruments: {conversion_pressure: {uncertainty: 2 %}}").Points[3];

        Assert.All(["catalogue.fan_pressure", "catalogue.efficiency"], name =>
            Assert.Equal(
                0.01 * point[name].Value, point.Budget(name).Single(line => line.Input == "conversion_pressure").Contribution, 1e-9));
        Assert.All(["fan_pressure", "catalogue.volume_flow"], name => Assert.Equal(Chain.Points[3][name], point[name]));
    }

    [Fact]
    public void The_Reynolds_ratio_is_given_and_flagged_beyond_a_factor_of_three()
    {
        var near = Chain.Points[3];
        var model = Chain.Replace("speed: 2950 rpm", "speed: 737.5 rpm, impeller_diameter: 3120 mm").Points[3];

        Assert.Equal(1.09, Ratio(near), 0.04);
        Assert.Equal(4, Ratio(model) / Ratio(near), 1e-9);
        model.IsFlaggedFor("conversion-range", "Reynolds number");
        Assert.DoesNotContain(near.Findings, finding => finding.Code == "conversion-range");

        static double Ratio(PointResult point) => point.Derived.Single(value => value.Name == "catalogue.reynolds_ratio").Value;
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Added_results_come_last_and_are_packed_behind_what_release_1_0_reads(bool withBudgets)
    {
        var bench = Chain.Replace("convert:", "convert:\n- {name: slow, speed: 2000 rpm}")
            .With("barometer [hPa]", [-1, .. Enumerable.Repeat<object>(970, 99)]);
        var block = bench.Reduction.Reduce(bench.Block, withBudgets ? ResultDetail.Full : ResultDetail.Values);
        var back = ResultBlock.FromBytes(block.ToBytes());

        Assert.Equal(block.Names.Where(name => !name.IsAddition),
            Packing.Unpack(PackedKind.Results, block.ToBytes(), reader => reader.ReadList(ResultName.Read)));
        Assert.Equal(block.Names, back.Names);
        Assert.Equal(PointStatus.Rejected, back.Points[0].Status);
        Assert.All(block.Points.Zip(back.Points), pair =>
        {
            Assert.Equal(pair.First.Estimates.ToArray(), pair.Second.Estimates.ToArray());
            Assert.Equal(pair.First.Budgets, pair.Second.Budgets);
        });
    }
}

using MathNet.Numerics;

namespace FanGrid.Methods.Tests;

/// <summary>Tests many made-up fans, each once, and counts how often the 95 % intervals hold the true values.</summary>
[Trait("Tier", "Slow")]
public class CurveCoverageTests
{
    private const int Fans = 1000;

    [Theory]
    [InlineData(5, 9, 1.0, "")]
    [InlineData(5, 9, 0.3, "")]
    [InlineData(5, 5, 0.5, "")]
    [InlineData(7, 9, 1.0, "\"fit\": {\"degree\": 3},")]
    [InlineData(20, 30, 1.0, "\"fit\": {\"degree\": 4},")]
    public void The_duty_point_and_the_band_cover_the_true_curve(int fewest, int most, double percent, string fit)
    {
        var random = new Random(14);
        var rig = MadeUpFan.Rig(percent, noise: 0.002, fit);
        var count = new CoverageCount();
        var alongBand = new CoverageCount();
        for (var test = 0; test < Fans; test++)
        {
            var fan = MadeUpFan.Draw(random);
            var curve = rig.Reduction.Conclude(Measure(rig, fan, random.Next(fewest, most + 1), percent, random)).Curves[0];
            count.Add("flow", curve.Duty.Of("volume_flow"), MadeUpFan.DutyFlow);
            count.Add("power", curve.Duty.Of("impeller_power"), MadeUpFan.DutyPower);
            count.Add("efficiency", curve.Duty.Of("efficiency"), fan.Efficiency(MadeUpFan.DutyFlow));

            var view = curve.Views[0];
            var sample = random.Next(view.Flows.Length);
            var band = view.Series[0].Line;
            alongBand.Add(
                "band", band.Values[sample] - fan.Pressure(view.Flows[sample]), band.Expanded[sample], band.Expanded[sample] / 2, 1000);
        }

        count.AssertHonest();

        // The first and last piece have neighbours on one side only, and the band is cautious there.
        alongBand.AssertHonest(mostPadding: 1.7);
    }

    [Fact]
    public void Monte_Carlo_covers_the_true_duty_point()
    {
        var random = new Random(15);
        var rig = MadeUpFan.Rig(0.5, noise: 0.002);
        var count = new CoverageCount();
        for (var test = 0; test < Fans / 2; test++)
        {
            var fan = MadeUpFan.Draw(random);
            var block = Measure(rig, fan, random.Next(5, 10), 0.5, random);
            var duty = rig.Reduction.Conclude(block).Curves[0].Duty.Select(result => result.Name.Name).ToList();
            var runs = rig.Reduction.PlanConclusionMonteCarlo(block, 0, new MonteCarloOptions { Trials = 1024, Seed = (ulong)test })
                .RunAll();
            Add("volume_flow", MadeUpFan.DutyFlow);
            Add("impeller_power", MadeUpFan.DutyPower);
            Add("efficiency", fan.Efficiency(MadeUpFan.DutyFlow));

            void Add(string name, double truth)
            {
                var run = runs.Results[duty.IndexOf(name)];
                var half = (run.High - run.Low)!.Value / 2;
                count.Add(name, run.Low!.Value + half - truth, half, half / 2, truth);
            }
        }

        count.AssertHonest();
    }

    [Fact]
    public void The_best_efficiency_point_covers_the_true_peak()
    {
        var random = new Random(16);
        var rig = MadeUpFan.Rig(0.5, noise: 0.002);
        var count = new CoverageCount();
        for (var test = 0; test < Fans; test++)
        {
            var fan = MadeUpFan.Draw(random);
            var view = rig.Reduction.Conclude(Measure(rig, fan, random.Next(5, 10), 0.5, random)).Curves[0].Views[0];
            if (!view.PeaksAtAnEnd)
            {
                var peak = Generate.LinearSpaced(2000, 0.01 * fan.FreeDelivery, 0.97 * fan.FreeDelivery).MaxBy(fan.Efficiency);
                count.Add("flow", view.BestEfficiency.Of("volume_flow"), peak);
                count.Add("efficiency", view.BestEfficiency.Of("efficiency"), fan.Efficiency(peak));
            }
        }

        count.AssertHonest();
    }

    private static PointBlock Measure(SimulatedRig rig, MadeUpFan fan, int points, double percent, Random random)
    {
        var alphaError = random.Gauss(percent / 200);
        return rig.Measure([.. fan.Flows(points, random).Select(flow => fan.Readings(rig, flow, alphaError))], 5, random);
    }
}

internal static class NamedResults
{
    public static Estimate Of(this IEnumerable<NamedResult> results, string name) =>
        results.Single(result => result.Name.Name == name).Estimate;
}

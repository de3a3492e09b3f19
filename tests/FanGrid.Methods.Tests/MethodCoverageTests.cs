namespace FanGrid.Methods.Tests;

/// <summary>
/// Repeats one made-up test of a duct, a compressor and a boiler fan many times, and counts how often the intervals hold the truth.
/// In each test the instruments err by their stated sizes, the rig's stated sizes differ from the true ones, and readings have noise.
/// </summary>
[Trait("Tier", "Slow")]
public class MethodCoverageTests
{
    private const int Tests = 1500;

    /// <param name="runScatter">By what part the true leak differs from run to run.</param>
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.2)]
    public void The_mean_of_a_ducts_runs_covers_the_true_leak_and_resistance(double runScatter)
    {
        var random = new Random(21);
        double[] run = [100_400, 294, 0.45, 1800, 1630, 1950, 760, 1600, 700];
        var truth = Duct(_ => 1).Exact(run);
        var count = new CoverageCount();
        for (var test = 0; test < Tests; test++)
        {
            // The outflow goes with the root of its differential, and the leak is 4 % of it.
            double[][] runs =
                [.. Enumerable.Range(0, 4).Select(_ => (double[])[.. run[..^1], run[^1] * (1 - 0.085 * random.Gauss(runScatter))])];
            var rig = Duct(percent => 1 + random.Gauss(percent / 200));
            var summary = rig.Reduction.Conclude(rig.Measure(runs, 5, random)).Summary;
            count.Add("leakage", summary.Of("leakage_rate_100m"), truth["leakage_rate_100m"].Value);
            count.Add("resistance", summary.Of("resistance_100m"), truth["resistance_100m"].Value);
        }

        count.AssertHonest();
    }

    [Fact]
    public void A_nozzle_covers_a_compressors_true_flow()
    {
        // The calibration's 0.3 %, the valve's 0.5 % and 0.5 % of pulsation add up to one error.
        Cover(error => new SimulatedRig(
            $$"""
            {"rig": {"method": "compressor-flow", "flowmeter": {"type": "isa1932", "throat": "{{38.1 * error(0.1)}} mm",
              "pipe": "{{90 * error(0.25)}} mm", "pulsation": "0.5 %", "calibration": {"alpha": {{error(1.3)}}, "uncertainty": "0.3 %"} } } }
            """,
            ("barometer", 0), ("suction_temperature", 0.0005), ("meter_dp", 0.01), ("meter_pressure", 0.003),
                ("meter_temperature", 0.0005)),
            [100_400, 296, 9100, 280_000, 319], "mass_flow", "suction_flow");
    }

    [Fact]
    public void Runs_of_unequal_length_cover_a_gas_holders_true_flow()
    {
        var random = new Random(23);
        var truth = Holder(1).Exact([100_400, 296, 3000, 296, 300, 0.6])["mass_flow"].Value;
        var count = new CoverageCount();
        for (var test = 0; test < Tests; test++)
        {
            var rig = Holder(1 + random.Gauss(0.0025));
            double[][] runs = [.. Enumerable.Range(0, 3).Select(_ => random.Between(300, 480))
                .Select(seconds => (double[])[100_400, 296, 3000, 296, seconds, 0.002 * seconds])];
            var rows = rig.Measure(runs, 1, random);
            var asOnePoint = new PointBlock(rows.Layout, 0, [new PointHeader("1", null, 0, 3, [], [])], rows.SourceRows, rows.Values);
            count.Add("as one point", rig.Reduction.Reduce(asOnePoint, ResultDetail.Values).Points[0]["mass_flow"], truth);
            count.Add("as three points", rig.Reduction.Conclude(rows).Summary.Of("mass_flow"), truth);
        }

        count.AssertHonest();

        static SimulatedRig Holder(double area) => new(
            $$"""{"rig": {"method": "compressor-flow", "flowmeter": {"type": "gas-holder", "area": "{{80 * area}} m2"} } }""",
            ("barometer", 0), ("suction_temperature", 0), ("meter_pressure", 0), ("meter_temperature", 0), ("duration", 0),
                ("drop", 0.002));
    }

    /// <summary>The heat capacity is called exact, since no reading can stand in for an error of it.</summary>
    [Fact]
    public void The_temperature_rise_covers_a_boiler_fans_true_performance() => Cover(
        error => new SimulatedRig(
            $$"""
            {"rig": {"method": "temperature-rise", "gas": "flue-gas", "recovery_factor": {{0.5 * error(40)}},
              "instruments": {"heat_capacity": {"uncertainty": "0 %"} } },
              "fan": {"inlet": {"area": "{{8 * error(0.5)}} m2"}, "outlet": {"area": "{{5 * error(0.5)}} m2"},
                "motor": {"efficiency": {{0.95 * error(1)}} } },
              "convert": {"name": "specified", "density": "0.85 kg/m3"} }
            """,
            ("barometer", 0), ("inlet_pressure", 0.003), ("outlet_pressure", 0.003), ("inlet_temperature", 0.0001),
            ("outlet_temperature", 0.0001), ("motor_input_power", 0.003), ("o2", 0.01), ("co2", 0.01), ("h2o", 0)),
        [100_400, -4300, 2400, 401, 410, 1.58e6, 0.046, 0.124, 0.08], "volume_flow", "efficiency", "specified.fan_pressure");

    /// <param name="rig">Makes the rig, given a source of factors with a stated U in per cent.</param>
    /// <param name="readings">What perfect instruments would read.</param>
    /// <param name="results">The results to judge.</param>
    private static void Cover(Func<Func<double, double>, SimulatedRig> rig, double[] readings, params string[] results)
    {
        var random = new Random(22);
        var truth = rig(_ => 1).Exact(readings);
        var count = new CoverageCount();
        for (var test = 0; test < Tests; test++)
        {
            var stated = rig(percent => 1 + random.Gauss(percent / 200));
            var point = stated.Reduction.Reduce(stated.Measure([readings], 5, random), ResultDetail.Values).Points[0];
            Array.ForEach(results, name => count.Add(name, point[name], truth[name].Value));
        }

        count.AssertHonest();
    }

    private static SimulatedRig Duct(Func<double, double> error)
    {
        return new SimulatedRig(
            $$"""
            {"rig": {"method": "duct-leakage", "pressure": "positive", "upstream": {"U1": {{Meter()}} }, "downstream": {"D1": {{Meter()}} },
              "instruments": {"U1_dp": {"uncertainty": "0.2 %"}, "D1_dp": {"uncertainty": "0.2 %"},
                "U1_epsilon": {"uncertainty": "0 %"}, "D1_epsilon": {"uncertainty": "0 %"} } },
              "duct": {"area": "{{0.28 * error(0.5)}} m2", "length": "{{100 * error(0.1)}} m", "section_spacing": "{{80 * error(0.1)}} m"} }
            """,
            ("barometer", 0), ("ambient_temperature", 0), ("humidity", 0), ("pressure_a", 0.002), ("pressure_b", 0.002),
            ("U1_pressure", 0.002), ("U1_dp", 0.003), ("D1_pressure", 0.002), ("D1_dp", 0.003));

        string Meter() =>
            $$"""{"throat": "{{330 * error(0.1)}} mm", "pipe": "600 mm", "calibration": {"alpha": {{1.021 * error(0.3)}}, "uncertainty": "0.3 %"} }""";
    }
}

using CsCheck;

namespace FanGrid.Metrology.Tests;

/// <summary>A formula is evaluated in three ways: as a plain value, with its sensitivities, and on SIMD lanes. They must agree.</summary>
public class NumberTypeTests
{
    /// <summary>Steps of a random formula: an operation and two earlier values. Each keeps its values positive and moderate.</summary>
    private static readonly Gen<(int Operation, int A, int B)[]> Formulas = Gen.Select(
        Gen.Int[0, 11], Gen.Int[0, 99], Gen.Int[0, 99]).Array[1, 25];

    private static readonly Gen<double[]> Inputs = Gen.Int[500, 2000].Select(i => i / 997.0).Array[3];

    [Fact]
    public void Plain_values_recorded_values_and_lanes_agree() => Gen.Select(Formulas, Inputs).Sample(
        (formula, inputs) =>
        {
            // A two-point error makes every trial one of two known inputs.
            var m = new Measurement();
            var result = Apply(formula, [m.Input("x", inputs[0], 0.01, Distribution.TwoPoint), m.Input(inputs[1]), m.Input(inputs[2])]);
            double[] ends =
                [.. new[] { -0.01, 0.01 }.Select(error => Apply(formula, [inputs[0] + error, inputs[1], inputs[2]]).Value).Order()];
            var plan = new MonteCarloPlan(m, [result], [], new MonteCarloOptions { Trials = 200 }, Coverage.Percent95);
            var tally = plan.RunShard(0).Tallies[0];

            Assert.Equal(Apply(formula, [inputs[0], inputs[1], inputs[2]]).Value, result.Value);
            Assert.Equal(200, tally.Count);
            Assert.Equal(ends[0], plan.Scales[0].ValueAt(tally.Min), 1e-10);
            Assert.Equal(ends[1], plan.Scales[0].ValueAt(tally.Max), 1e-10);
        },
        seed: "0000000000n1", iter: 500, threads: 1);

    [Fact]
    public void Sensitivities_match_differences() => Gen.Select(Formulas, Inputs).Sample(
        (formula, inputs) =>
        {
            const double Step = 1e-6;
            var m = new Measurement();
            var x = m.Input("x", inputs[0], 1);
            var result = Apply(formula, [x, inputs[1], inputs[2]]);
            var difference = (Apply(formula, [inputs[0] + Step, inputs[1], inputs[2]]).Value
                - Apply(formula, [inputs[0] - Step, inputs[1], inputs[2]]).Value) / (2 * Step);

            Assert.Equal(difference, m.Evaluate(result).StandardUncertainty * m.Correlation(result, x), 1e-5 * (1 + Math.Abs(difference)));
        },
        seed: "0000000000n2", iter: 500, threads: 1);

    [Fact]
    public void The_backward_sweep_agrees_with_the_forward_one_as_errors_are_added_and_after_clearing()
    {
        Measurement forward = new(), backward = new();
        Gen.Select(Formulas, Inputs).Sample(
            (formula, inputs) => Assert.Equal(
                Uncertainties(forward, idleInputs: 0, formula, inputs),
                Uncertainties(backward, idleInputs: 100, formula, inputs),
                (one, other) => Math.Abs(one - other) < 1e-12),
            seed: "0000000000n5", iter: 200, threads: 1);

        static double[] Uncertainties(Measurement m, int idleInputs, (int, int, int)[] formula, double[] values)
        {
            m.Clear();
            Enumerable.Range(0, idleInputs + formula.Length).ToList().ForEach(_ => m.Input(0));
            Real[] inputs = [.. values.Select(m.Input)];
            Real[] results = [.. Enumerable.Range(1, formula.Length).Select(steps => Apply(formula[..steps], inputs)), inputs[0], 1];
            var shared = new ErrorSource("shared");
            return [.. inputs.SelectMany(input =>
            {
                m.AddError(input, shared, 0.1);
                m.AddError(input, new ErrorSource("own"), 0.2);
                var estimates = new Estimate[results.Length];
                m.FirstOrder.Evaluate(results, Coverage.Percent95, estimates);
                return estimates.Select(estimate => estimate.StandardUncertainty);
            })];
        }
    }

    [Fact]
    public void Exp_and_Log_are_right_to_the_last_digits()
    {
        Gen.Double[-700, 700]
            .Sample(x => Assert.Equal(1, Elementary.Exp(x) / Math.Exp(x), 5e-16), seed: "0000000000n3", iter: 5000, threads: 1);
        Gen.Double[-700, 700].Select(Math.Exp).Sample(
            x => Assert.Equal(Math.Log(x), Elementary.Log(x), 5e-16 * Math.Abs(Math.Log(x))), seed: "0000000000n4", iter: 5000, threads: 1);
        double[] edges = [0, -1, double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1];
        Assert.Equal(edges.Select(x => Math.Log(x)), edges.Select(Elementary.Log));
        Assert.Equal([1, double.NaN, double.PositiveInfinity, 0], edges.Where(x => Math.Abs(x) != 1).Select(Elementary.Exp));
    }

    [Fact]
    public void An_equation_without_a_solution_gives_NaN_and_fails_its_trials()
    {
        var m = new Measurement();
        var c = m.Input("c", 0.2, 0.05, Distribution.Rectangular);

        // x = x² + c has a root only up to c = 1/4.
        var simulated = m.Simulate([Real.Solve(c, x => x * x + c)], new MonteCarloOptions { Trials = 20_000 })[0];

        Assert.True(double.IsNaN(Real.Solve(0.3, x => x * x + 0.3).Value));
        Assert.Equal((0.2 + 0.05 * Math.Sqrt(3) - 0.25) / (0.1 * Math.Sqrt(3)), (double)simulated.Failed / simulated.Trials, 0.01);
        Assert.Contains("gave no number", simulated.Note, StringComparison.Ordinal);
    }

    private static Real Apply((int Operation, int A, int B)[] formula, Real[] inputs)
    {
        var values = inputs.ToList();
        foreach (var (operation, first, second) in formula)
        {
            Real a = values[first % values.Count], b = values[second % values.Count];
            var raw = operation switch
            {
                0 => a + b,
                1 => Real.Square(a - 3 * b),
                2 => a * b,
                3 => a / b,
                4 => 2.5 / a,
                5 => Real.Sqrt(a),
                6 => Real.Exp(-a),
                7 => Real.Log(1 + a),
                8 => Real.Pow(a, b),
                9 => Real.IfPositive(a - 1.0123, 2 * a, b),
                10 => Real.Solve(a, x => a / (2 + x) + Real.Sqrt(b)),
                _ => 0.5 * (4 - a * 0.3) + -b * 0.1,
            };
            values.Add(0.5 + 2 * raw / (1 + raw));
        }

        return values[^1] + values[values.Count / 2];
    }
}

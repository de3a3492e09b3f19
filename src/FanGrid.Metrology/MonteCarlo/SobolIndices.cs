namespace FanGrid.Metrology;

/// <summary>
/// Sobol indices by pick and freeze: two samples A and B, and for each component a third that is A with that component
/// from B. The first index uses Saltelli's estimator (2010) and the total index Jansen's (1999).
/// </summary>
internal static unsafe class SobolIndices
{
    public const int Trials = 1 << 16;

    /// <summary>First and total index, by tally and then by component. It uses the given stream and the next.</summary>
    public static double[] Estimate(MonteCarloPlan plan, uint stream)
    {
        var tallies = plan.Scales.Length;
        var components = plan.Components.Length;
        var variates = plan.Components.Sum(component => component.Variates);
        using var machine = new LaneMachine(plan.Program);
        using VariateSampler samplerA = plan.Sampler(stream), samplerB = plan.Sampler(stream + 1);
        using Block drawsA = new(variates), drawsB = new(variates);
        double[] a = new double[tallies * Block.Trials], b = new double[a.Length], mixed = new double[a.Length];
        double[] indices = new double[2 * tallies * components], variances = new double[tallies * components];
        for (var block = 0; block < Trials / Block.Trials; block++)
        {
            samplerA.Fill(drawsA);
            samplerB.Fill(drawsB);
            Run(drawsB, b);
            Run(drawsA, a);
            for (var c = 0; c < components; c++)
            {
                var (_, first, count) = plan.Components[c];
                drawsA.CopyTo(machine.Blocks, 0, variates);
                drawsB.CopyTo(machine.Blocks, first, count);
                Run(null, mixed);
                for (var i = 0; i < a.Length; i++)
                {
                    var change = mixed[i] - a[i];
                    if (double.IsFinite(change * b[i]))
                    {
                        var cell = i / Block.Trials * components + c;
                        indices[2 * cell] += b[i] * change;
                        indices[2 * cell + 1] += change * change / 2;
                        variances[cell] += (a[i] - b[i]) * (a[i] - b[i]) / 2;
                    }
                }
            }
        }

        return [.. indices.Select((sum, i) => variances[i / 2] > 0 ? Math.Clamp(sum / variances[i / 2], 0, 1) : 0)];

        void Run(Block? draws, double[] distances)
        {
            draws?.CopyTo(machine.Blocks, 0, variates);
            machine.Run();
            for (var t = 0; t < tallies; t++)
            {
                var values = machine.Result(t);
                var centre = plan.Scales[t].Centre;
                var perSpread = 1 / plan.Scales[t].Spread;
                for (var i = 0; i < Block.Trials; i++)
                {
                    distances[t * Block.Trials + i] = (values[i] - centre) * perSpread;
                }
            }
        }
    }
}

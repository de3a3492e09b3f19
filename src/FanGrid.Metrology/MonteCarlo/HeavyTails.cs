namespace FanGrid.Metrology;

/// <summary>Student's t has no variance up to 2 degrees of freedom and no mean up to 1, and neither has what depends on it.</summary>
internal static class HeavyTails
{
    public static double[] FewestDegreesOfFreedom(Measurement measurement, Real[] results)
    {
        var ofVariate = new double[measurement.VariateCount];
        foreach (var (source, first, variates) in measurement.Components)
        {
            ofVariate.AsSpan(first, variates)
                .Fill(source.Distribution is Distribution.StudentT or Distribution.Normal
                    ? source.DegreesOfFreedom
                    : double.PositiveInfinity);
        }

        var steps = measurement.Tape.Steps;
        var fewest = new double[steps.Length];
        Array.Fill(fewest, double.PositiveInfinity);
        foreach (var link in measurement.Links)
        {
            fewest[link.Node] = Math.Min(fewest[link.Node], ofVariate[link.Variate]);
        }

        // The test of a choice passes on no tails, and an iteration forgets its start.
        for (var node = 0; node < steps.Length; node++)
        {
            if (steps[node].Operation != Operation.Unknown)
            {
                fewest[node] = Math.Min(fewest[node], Math.Min(Of(steps[node].A), Of(steps[node].B)));
            }
        }

        return Array.ConvertAll(results, result => Of(result.Node));

        double Of(int node) => node == Tape.None ? double.PositiveInfinity : fewest[node];
    }
}

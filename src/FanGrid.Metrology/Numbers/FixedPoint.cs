namespace FanGrid.Metrology;

/// <summary>Solves x = next(x) by the secant method. <see cref="LaneMachine"/> applies the same rule to each trial.</summary>
internal static class FixedPoint
{
    /// <summary>The secant step after a residual this small leaves an error far below 1e-9.</summary>
    public const double ResidualTolerance = 1e-7;

    public const int MaxRounds = 40;

    public static Real Solve(Real start, Func<Real, Real> next)
    {
        var tape = start.Tape;
        if (tape is { IsIterating: true })
        {
            throw new InvalidOperationException("One Solve cannot run inside another.");
        }

        var mark = tape?.Count ?? 0;
        double x = start.Value;
        double lastX = 0;
        double lastResidual = 0;
        for (var round = 0; ; round++)
        {
            tape?.RewindTo(mark);
            var unknown = tape?.Record(Operation.Unknown, x, start.Node, 0, Tape.None, 0) ?? x;
            var image = Apply(next, unknown);
            if (tape is null && image.Tape is not null)
            {
                // A plain start with a measured function: tie the start to the measurement and begin again.
                return Solve(image.Tape.RecordConstant(start.Value), next);
            }

            var residual = image.Value - x;
            var improved = round == 0 || residual == lastResidual ? image.Value : x - residual * (x - lastX) / (residual - lastResidual);
            var settled = round > 0 && Math.Abs(residual) <= ResidualTolerance * Math.Abs(x);
            if (settled || double.IsNaN(residual) || round == MaxRounds)
            {
                var solution = settled ? improved : double.NaN;
                return tape is null ? solution : Settle(tape, unknown.Node, tape.Place(image), solution);
            }

            lastX = x;
            lastResidual = residual;
            x = improved;
        }
    }

    private static Real Apply(Func<Real, Real> next, Real unknown)
    {
        unknown.Tape?.IsIterating = true;
        try
        {
            return next(unknown);
        }
        finally
        {
            unknown.Tape?.IsIterating = false;
        }
    }

    /// <summary>The implicit function theorem: dx = ∂next/(1 − ∂next/∂x).</summary>
    private static Real Settle(Tape tape, int unknown, int image, double solution)
    {
        var body = tape.Steps[unknown..];
        var slopes = body.Length <= 512 ? stackalloc double[body.Length] : new double[body.Length];
        slopes[0] = 1;
        for (var i = 1; i < body.Length; i++)
        {
            slopes[i] = Through(slopes, body[i].A - unknown, body[i].SlopeA) + Through(slopes, body[i].B - unknown, body[i].SlopeB);
        }

        return tape.Record(Operation.Settle, solution, image, 1 / (1 - Through(slopes, image - unknown, 1)), unknown, 0);

        static double Through(Span<double> slopes, int operand, double slope) =>
            operand < 0 || slope == 0 || slopes[operand] == 0 ? 0 : slope * slopes[operand];
    }
}

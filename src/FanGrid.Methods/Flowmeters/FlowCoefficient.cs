using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The flow coefficient α of each kind of meter. Bare clauses are those of ISO 5801.</summary>
internal static class FlowCoefficient
{
    private static readonly (double X, double Y)[] PitotTable =
        OverLogReynolds([(3e4, 0.986), (1e5, 0.988), (3e5, 0.990), (1e6, 0.991), (3e6, 0.992)]);

    /// <summary>ISO venturi nozzle (22.3.2): α = (0.9858 − 0.196·β^4.5)/√(1 − β⁴).</summary>
    public static Real VenturiNozzle(Real beta) => (0.9858 - 0.196 * Real.Square(Real.Square(beta)) * Real.Sqrt(beta)) * Approach(beta);

    /// <summary>
    /// Nozzle of a chamber or a duct, with a throat 0.6 or 0.5 of its diameter long (23.4.2).
    /// α = (0.9986 − 7.006/√Re_d + 134.6/Re_d)/√(1 − 1.043·β⁴), with 6.688 and 131.5 for the shorter throat.
    /// </summary>
    public static Real Nozzle(Real beta, Real throatReynolds, bool isShort)
    {
        var w = 1 / Real.Sqrt(throatReynolds);
        return Polynomial.At(isShort ? [0.9986, -6.688, 131.5] : [0.9986, -7.006, 134.6], w)
            / Real.Sqrt(1 - 1.043 * Real.Square(Real.Square(beta)));
    }

    /// <summary>Quadrant inlet nozzle (24.4): α = 1 − 0.004·√(10⁶/Re_d).</summary>
    public static Real QuadrantInlet(Real throatReynolds) => 1 - 0.004 * Real.Sqrt(1e6 / throatReynolds);

    /// <summary>
    /// Conical inlet (25.4): αε = m·log₁₀ Re_d + c, up to a maximum. Figure 22 is lost from our copy, so the lines are
    /// inferred from its end values.
    /// </summary>
    public static Real ConicalInlet(double diameter, Real throatReynolds)
    {
        const double Ln10 = 2.302585092994046;
        var d = diameter;
        var (slope, intercept, most) = d switch
        {
            <= 0.5 => (0.01107, 0.8824, 0.94),
            >= 2 => (0.03459, 0.7812, 0.975),
            _ => (-0.00963 + 0.04783 * d - 0.01286 * d * d, 0.9715 - 0.2058 * d + 0.05533 * d * d, 0.9131 + 0.0623 * d - 0.01567 * d * d),
        };
        return Real.Min(slope / Ln10 * Real.Log(throatReynolds) + intercept, most);
    }

    /// <summary>
    /// Orifice in a duct by Stolz's equation, with corner tappings (26.8) or D and D/2 tappings (26.7).
    /// α = C/√(1 − β⁴), with C = 0.5959 + 0.0312·β^2.1 − 0.184·β⁸ + 0.0029·β^2.5·(10⁶/Re_D)^0.75.
    /// D and D/2 tappings add 0.039·β⁴/(1 − β⁴) − 0.0158·β³ to C.
    /// </summary>
    public static Real DuctOrifice(Real beta, Real pipeReynolds, bool hasCornerTappings)
    {
        Real beta2 = Real.Square(beta);
        Real beta4 = Real.Square(beta2);
        Real root = Real.Sqrt(1e6 / pipeReynolds);
        var discharge = 0.5959 + 0.0312 * Real.Pow(beta, 2.1) - 0.184 * Real.Square(beta4);
        if (!hasCornerTappings)
        {
            discharge += 0.039 * beta4 / (1 - beta4) - 0.0158 * beta2 * beta;
        }

        return (discharge + 0.0029 * beta2 * Real.Sqrt(beta) * (root * Real.Sqrt(root))) * Approach(beta);
    }

    /// <summary>
    /// Outlet orifice with wall tappings (26.9). Its coefficient 0.9156 and the form of its upper branch are inferred.
    /// α = 0.5993 + 0.1599·β² − 0.9156·β⁴ + 6.5675·β⁶ − 9.1429·β⁸ up to β = 0.5, and 0.6·2.04^(β^3.2) above it.
    /// </summary>
    public static Real OutletOrifice(Real beta) => beta.Value <= 0.5
        ? Polynomial.At([0.5993, 0.1599, -0.9156, 6.5675, -9.1429], Real.Square(beta))
        : 0.6 * Real.Pow(2.04, Real.Pow(beta, 3.2));

    /// <summary>Pitot traverse (27.6).</summary>
    public static Real Pitot(Real pipeReynolds) => FromTable(PitotTable, pipeReynolds);

    /// <summary>
    /// ISA 1932 nozzle (GB/T 15487 (7) and (8)).
    /// α = (0.99 − 0.2262·β^4.1 − (0.00175·β² − 0.0033·β^4.15)·(10⁶/Re_D)^1.15)/√(1 − β⁴).
    /// </summary>
    public static Real Isa1932(Real beta, Real pipeReynolds) =>
        (0.99 - 0.2262 * Real.Pow(beta, 4.1) - (0.00175 * Real.Square(beta) - 0.0033 * Real.Pow(beta, 4.15))
            * Real.Pow(1e6 / pipeReynolds, 1.15)) * Approach(beta);

    /// <summary>Prepares a table of (Re, α) for <see cref="FromTable"/>.</summary>
    public static (double X, double Y)[] OverLogReynolds((double X, double Y)[] table) =>
        Array.ConvertAll(table, row => (Real.Log(row.X).Value, row.Y));

    /// <summary>Linear in ln Re, and flat beyond the table.</summary>
    public static Real FromTable((double X, double Y)[] table, Real reynolds) => Interpolation.Linear(table, Real.Log(reynolds));

    /// <summary>The velocity of approach factor, 1/√(1 − β⁴).</summary>
    private static Real Approach(Real beta) => 1 / Real.Sqrt(1 - Real.Square(Real.Square(beta)));
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The expansibility factor ε of each kind of meter, from x = Δp/p_u.</summary>
internal static class Expansibility
{
    /// <summary>
    /// Nozzles and venturi nozzles (ISO 5801, 22.3.3; GB/T 15487 (9)). With r = 1 − x,
    /// ε² = κ·r^(2/κ)/(κ − 1) · (1 − β⁴)/(1 − β⁴·r^(2/κ)) · (1 − r^((κ−1)/κ))/(1 − r).
    /// </summary>
    public static Real Nozzle(Real x, Real beta, double kappa)
    {
        Real r = 1 - x;
        Real beta4 = Real.Square(Real.Square(beta));

        // With s = r^(1/κ): r^(2/κ) = s², and r^(2/κ)·(1 − r^((κ−1)/κ)) = s·(s − r).
        var s = Real.Pow(r, 1 / kappa);
        var square = kappa / (kappa - 1) * s * (s - r) * (1 - beta4) / ((1 - beta4 * s * s) * x);

        // The formula is 0/0 at no flow, and tends to 1.
        return Real.IfPositive(x - 1e-8, Real.Sqrt(square), 1);
    }

    /// <summary>Orifices in a duct and with corner tappings at an inlet (26.7, 26.8, 26.10): ε = 1 − (0.41 + 0.35·β⁴)·x/κ.</summary>
    public static Real Orifice(Real x, Real beta, double kappa) => 1 - (0.41 + 0.35 * Real.Square(Real.Square(beta))) * x / kappa;

    /// <summary>
    /// Orifices with wall tappings (26.9, 26.11).
    /// ε = 1 − s·(A − B·s), with s = x/(1 − x),
    /// A = 0.249 + 0.0701·β² + 0.243·β⁴ + 0.113·β⁶ and B = 0.0757 + 0.058·β² + 0.22·β⁴ + 0.25·β⁶.
    /// </summary>
    public static Real WallTappedOrifice(Real x, Real beta)
    {
        Real s = x / (1 - x);
        Real beta2 = Real.Square(beta);
        return 1 - s * (Polynomial.At([0.249, 0.0701, 0.243, 0.113], beta2) - Polynomial.At([0.0757, 0.058, 0.22, 0.25], beta2) * s);
    }

    /// <summary>A Pitot-static tube (27.5): ε = √(1 − x/(2κ) + (κ + 1)·x²/(6κ²)).</summary>
    public static Real Pitot(Real x, double kappa) => Real.Sqrt(1 - x / (2 * kappa) + (kappa + 1) * Real.Square(x) / (6 * kappa * kappa));
}

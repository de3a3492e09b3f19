using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Horner's rule. Coefficients start with the constant term.</summary>
internal static class Polynomial
{
    public static Real At(ReadOnlySpan<Real> coefficients, Real x)
    {
        var value = coefficients[^1];
        for (var i = coefficients.Length - 2; i >= 0; i--)
        {
            value = value * x + coefficients[i];
        }

        return value;
    }

    /// <summary>The value at the estimates, with nothing recorded.</summary>
    public static double ValueAt(ReadOnlySpan<Real> coefficients, double x)
    {
        double value = 0;
        for (var i = coefficients.Length - 1; i >= 0; i--)
        {
            value = value * x + coefficients[i].Value;
        }

        return value;
    }
}

namespace FanGrid.Metrology;

/// <summary>A unit: SI value = number × <paramref name="Factor"/> + <paramref name="Offset"/>.</summary>
internal sealed record Unit(string Symbol, Dimension Dimension, double Factor, double Offset = 0)
{
    public double ToSi(double number) => number * Factor + Offset;

    public double FromSi(double value) => (value - Offset) / Factor;

    /// <summary>Converts a difference or an uncertainty, to which a temperature scale's offset does not apply.</summary>
    public double DifferenceToSi(double number) => number * Factor;

    public double DifferenceFromSi(double value) => value / Factor;
}

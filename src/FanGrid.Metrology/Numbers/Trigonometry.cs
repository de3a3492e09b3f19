namespace FanGrid.Metrology;

/// <summary>Sine and cosine from IEEE operations alone, so that no C library changes a bit. They hold to 1e-15 for |x| below 1e9.</summary>
internal static class Trigonometry
{
    /// <summary>What π lacks of its true value as a double.</summary>
    private const double RestOfPi = 1.2246467991473532e-16;

    private const int HighestPower = 23;

    public static double Sin(double x) => SinAfterHalfTurns(x, 0);

    /// <summary>cos x = sin(x + π/2).</summary>
    public static double Cos(double x) => SinAfterHalfTurns(x, 0.5);

    /// <summary>sin(x + shift·π) = (−1)ⁿ·sin r, with r = x − (n − shift)·π within a quarter turn of zero.</summary>
    private static double SinAfterHalfTurns(double x, double shift)
    {
        var n = Math.Round(x / Math.PI + shift);
        var r = Math.FusedMultiplyAdd(shift - n, RestOfPi, Math.FusedMultiplyAdd(shift - n, Math.PI, x));

        // Taylor's series, from its last term: 1 − r²/(2·3)·(1 − r²/(4·5)·(1 − …)).
        double series = 1;
        for (var power = HighestPower; power > 1; power -= 2)
        {
            series = 1 - series * r * r / (power * (power - 1));
        }

        return (double.IsEvenInteger(n) ? r : -r) * series;
    }
}

using System.Globalization;

namespace FanGrid.Reports;

/// <summary>
/// The one rule by which results are shown: U to two significant digits, and the value to the same place (JCGM 100, 7.2.6).
/// </summary>
internal static class Rounding
{
    private const int UncertaintyDigits = 2;
    private const int ExactDigits = 6;

    /// <summary>The decimal places to show; negative for tens, hundreds and so on.</summary>
    public static int Decimals(double value, double uncertainty) => value switch
    {
        _ when uncertainty > 1e-12 * Math.Abs(value) => DecimalsFor(uncertainty, UncertaintyDigits),
        0 => 0,
        _ => DecimalsFor(value, ExactDigits),
    };

    public static (string Value, string Uncertainty) Pair(double value, double uncertainty)
    {
        var decimals = Decimals(value, uncertainty);
        return uncertainty > 1e-12 * Math.Abs(value) ? (Fixed(value, decimals), Fixed(uncertainty, decimals)) : (Significant(value), "0");
    }

    public static string PlusMinus(double value, double uncertainty)
    {
        var pair = Pair(value, uncertainty);
        return $"{pair.Value} ± {pair.Uncertainty}";
    }

    /// <summary>A number that has no uncertainty of its own, without trailing zeros.</summary>
    public static string Significant(double value, int digits = ExactDigits)
    {
        if (Math.Abs(value) is > 0 and (< 1e-6 or >= 1e12))
        {
            return value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
        }

        var text = Fixed(value, value == 0 ? 0 : DecimalsFor(value, digits));
        return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    /// <summary>An uncertainty on its own, to the digits that it has beside a value.</summary>
    public static string Uncertainty(double uncertainty) => Pair(0, uncertainty).Uncertainty;

    public static string Fixed(double value, int decimals)
    {
        if (!double.IsFinite(value))
        {
            return "–";
        }

        var step = Math.Pow(10, -decimals);
        var text = decimals < 0
            ? (Math.Round(value / step) * step).ToString("F0", CultureInfo.InvariantCulture)
            : value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>
    /// A probability is no finer than what it rests on. It never reads as certain, nor crosses the 95 % or 5 % of a verdict by rounding.
    /// </summary>
    /// <param name="probability">From 0 to 1.</param>
    /// <param name="trials">The trials that it is a share of; null for first order.</param>
    /// <param name="restsOnDefaults">True where default uncertainties count, which are good to one digit at best.</param>
    public static string Probability(double probability, long? trials = null, bool restsOnDefaults = false)
    {
        var tail = Math.Min(probability, 1 - probability);
        var samplingError = Math.Sqrt(tail * (1 - tail) / trials ?? 0);

        // N trials without one miss show only that misses are rarer than 3/N.
        var leastTail = Math.Max(restsOnDefaults ? 0.01 : 0.001, 3.0 / trials ?? 0);
        var isBound = tail < leastTail;
        var step = Math.Max(samplingError, restsOnDefaults || leastTail >= 0.01 ? 0.01 : 0) switch
        {
            > 0.02 => 0.05,
            > 0.001 => 0.01,
            _ => 0.001,
        };
        var shownTail = step * Math.Ceiling((isBound ? Math.Max(leastTail, tail + 2 * samplingError) : tail) / step - 1e-9);
        var isHigh = probability >= 0.5;
        var sign = isHigh ? "> " : "< ";
        return $"{(isBound ? sign : "")}{Fixed(100 * (isHigh ? 1 - shownTail : shownTail), step < 0.01 ? 1 : 0)} %";
    }

    /// <summary>Judged after rounding, so that 0.0996 to two digits is 0.10 and not 0.100.</summary>
    private static int DecimalsFor(double size, int digits) =>
        double.IsFinite(size) ? digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(size) / (1 - 0.5 * Math.Pow(10, -digits)))) : 0;
}

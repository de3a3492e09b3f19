using System.Globalization;

namespace FanGrid.Metrology;

/// <summary>
/// A number as typed, read both ways: <c>1,450</c> is 1450 where the decimal mark is a point and 1.45 where it is a comma.
/// </summary>
/// <param name="WithPoint">The value if the decimal mark is a point; NaN if the text cannot be read so.</param>
/// <param name="WithComma">The value if the decimal mark is a comma; NaN if the text cannot be read so.</param>
/// <param name="Rest">What follows the number, such as its unit.</param>
internal readonly record struct SpelledNumber(double WithPoint, double WithComma, string Rest)
{
    private const char ArabicDecimalMark = '\u066B';
    private const char ArabicThousandsMark = '\u066C';
    private const int LongestNumber = 64;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The decimal mark that this spelling proves, if it can be read in only one way.</summary>
    public char? ProvenMark => double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null : double.IsNaN(WithComma) ? '.' : ',';

    public static SpelledNumber Read(string typed)
    {
        var text = TypedText.Plain(typed).Trim();

        // Persian is written with a slash for the decimal mark.
        var slashIsMark = typed.AsSpan().ContainsAnyInRange('\u06F0', '\u06F9') || typed.AsSpan().ContainsAnyInRange('\u0660', '\u0669');
        var start = text is ['-' or '+', ..] ? text.Length - text.AsSpan(1).TrimStart().Length : 0;
        var end = EndOfDigits(text, start, slashIsMark);
        var exponentEnd = EndOfExponent(text, end);
        if (exponentEnd > LongestNumber)
        {
            return new(double.NaN, double.NaN, text);
        }

        var (digits, exponent, sign) =
            (text[start..end].Replace('/', ArabicDecimalMark), text[end..exponentEnd], text is ['-', ..] ? -1 : 1);
        return new(sign * Value(digits, exponent, '.'), sign * Value(digits, exponent, ','), text[exponentEnd..].Trim());
    }

    public double With(char decimalMark) => decimalMark == ',' ? WithComma : WithPoint;

    private static int EndOfDigits(string text, int at, bool slashIsMark)
    {
        for (var start = at; at < text.Length; at++)
        {
            var digitsAfter = text.AsSpan(at + 1).IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : text.Length - at - 1;
            var belongs = text[at] switch
            {
                (>= '0' and <= '9') or '.' => true,
                ',' or ArabicDecimalMark => digitsAfter > 0,
                '/' => slashIsMark && digitsAfter > 0,
                ' ' or '\'' or '’' or ArabicThousandsMark => at > start && digitsAfter == 3,
                _ => false,
            };
            if (!belongs || at > LongestNumber)
            {
                break;
            }
        }

        return at;
    }

    private static int EndOfExponent(string text, int at)
    {
        var rest = text.AsSpan(at);
        var digitsStart = rest switch
        {
            ['e' or 'E', '-' or '+', >= '0' and <= '9', ..] => 2,
            ['e' or 'E', >= '0' and <= '9', ..] => 1,
            _ => 0,
        };
        if (digitsStart == 0)
        {
            return at;
        }

        var digits = rest[digitsStart..].IndexOfAnyExceptInRange('0', '9');
        return digits >= 0 ? at + digitsStart + digits : text.Length;
    }

    private static double Value(string digits, string exponent, char decimalMark)
    {
        var markAt = digits.AsSpan().IndexOfAny(decimalMark, ArabicDecimalMark);
        var (whole, fraction) = markAt < 0 ? (digits, "") : (digits[..markAt], digits[(markAt + 1)..]);
        if (whole.AsSpan().IndexOfAnyExceptInRange('0', '9') is >= 0 and var firstGroup)
        {
            var groups = whole.Split(whole[firstGroup]);
            if (firstGroup is 0 or > 3 || whole[0] == '0' || exponent.Length > 0 || groups.Skip(1).Any(group => group.Length != 3))
            {
                return double.NaN;
            }

            whole = string.Concat(groups);
        }

        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse($"{whole}.{fraction}{exponent}", Styles, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? value
            : double.NaN;
    }
}

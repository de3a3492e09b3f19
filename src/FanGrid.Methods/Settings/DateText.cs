using System.Globalization;

namespace FanGrid.Methods;

/// <summary>Reads the dates that have one meaning everywhere; 01/02/2026 has two.</summary>
internal static class DateText
{
    private static readonly string[] Formats = ["yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyy年M月d日", "d MMMM yyyy", "d MMM yyyy",
        "MMMM d, yyyy"];

    public static DateOnly? Parse(string text)
    {
        // An ISO date may go on with a time of day.
        var date = text.Length > 10 && text[4] == '-' && text[10] is 'T' or ' ' ? text[..10] : text;
        return DateOnly.TryParseExact(date, Formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var parsed)
            ? parsed
            : null;
    }
}

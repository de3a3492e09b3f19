using System.Text;

namespace FanGrid.Files;

/// <summary>Reads the times of a log from their bytes. It remembers the last date, since a log repeats that in every row.</summary>
/// <param name="unit">The unit of a plain number; null for seconds.</param>
internal sealed class MomentReader(Unit? unit)
{
    /// <summary>A count of seconds beyond this is one of milliseconds since 1970.</summary>
    private const double MostSeconds = 1e11;

    private byte[] _dateText = [];
    private long? _date;

    /// <summary>Null if the text is no time.</summary>
    public Moment? Read(ReadOnlySpan<byte> text)
    {
        if (!Ascii.IsValid(text))
        {
            text = Encoding.UTF8.GetBytes(TypedText.Plain(Encoding.UTF8.GetString(text)));
        }

        var colon = text.IndexOf((byte)':');
        if (colon < 0)
        {
            return Elapsed(text);
        }

        var start = text[..colon].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
        var before = text[..start];
        var rest = text[start..];
        if (OfDay(ref rest) is not { } ticks)
        {
            return null;
        }

        ticks = OnTwentyFourHours(ticks, before, rest.Trim((byte)' '));
        return Date(before) is { } day && day + ticks <= DateTime.MaxValue.Ticks
            ? new Moment(MomentKind.Dated, day + ticks, Zone(rest.Trim((byte)' ')))
            : new Moment(MomentKind.OfDay, ticks);
    }

    /// <summary>The start of a day in ticks; null for a text that is no date or that has two meanings.</summary>
    public long? Date(ReadOnlySpan<byte> text)
    {
        if (!text.SequenceEqual(_dateText))
        {
            _dateText = text.ToArray();
            var plain = Encoding.UTF8.GetString(text).Replace("上午", "").Replace("下午", "").TrimEnd(' ', 'T', '_', ',');
            _date = DateText.Parse(plain)?.ToDateTime(default).Ticks;
        }

        return _date;
    }

    /// <summary>h:mm, h:mm:ss with a fraction, or the mm:ss.f that a spreadsheet makes of a time with a fraction.</summary>
    private static long? OfDay(ref ReadOnlySpan<byte> text)
    {
        if (Digits(ref text) is not { } first || !Skip(ref text, ":"u8) || Digits(ref text) is not (< 60 and var second))
        {
            return null;
        }

        var hasSeconds = Skip(ref text, ":"u8);
        var third = hasSeconds ? Digits(ref text) : 0;
        var hasFraction = Skip(ref text, ".,:"u8);
        long fraction = 0;
        for (var step = TimeSpan.TicksPerSecond / 10; hasFraction && text is [>= (byte)'0' and <= (byte)'9', ..]; step /= 10)
        {
            fraction += (text[0] - '0') * step;
            text = text[1..];
        }

        var seconds = hasFraction && !hasSeconds ? 60L * first + second : 3600L * first + 60 * second + third;
        return third > 60 ? null : seconds * TimeSpan.TicksPerSecond + fraction;
    }

    private static long OnTwentyFourHours(long ticks, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        const long Noon = 12 * TimeSpan.TicksPerHour;
        if (after is [(byte)'P' or (byte)'p', ..] || before.IndexOf("下午"u8) >= 0)
        {
            return ticks % Noon + Noon;
        }

        return after is [(byte)'A' or (byte)'a', ..] || before.IndexOf("上午"u8) >= 0 ? ticks % Noon : ticks;
    }

    private static long? Zone(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'+' or (byte)'-', .. var offset])
        {
            return text is [(byte)'Z'] ? 0 : null;
        }

        return (text[0] == '-' ? -1 : 1) * OfDay(ref offset);
    }

    private static bool Skip(ref ReadOnlySpan<byte> text, ReadOnlySpan<byte> marks)
    {
        var isThere = text.Length > 1 && marks.Contains(text[0]);
        text = isThere ? text[1..] : text;
        return isThere;
    }

    private static int? Digits(ref ReadOnlySpan<byte> text)
    {
        int number = 0, length = 0;
        for (; length < Math.Min(text.Length, 5) && char.IsAsciiDigit((char)text[length]); length++)
        {
            number = 10 * number + text[length] - '0';
        }

        text = text[length..];
        return length == 0 ? null : number;
    }

    /// <summary>A logger writes no thousands marks, so a comma or a point in a time is its decimal mark.</summary>
    private Moment? Elapsed(ReadOnlySpan<byte> text)
    {
        var own = unit;
        if (!CellNumber.TryReadPlain(text, text.Contains((byte)',') ? ',' : '.', out var number)
            && !QuantityText.TryParse(Encoding.UTF8.GetString(text), Dimension.Time, out number, out own, out _))
        {
            return null;
        }

        var seconds = own?.ToSi(number) ?? (Math.Abs(number) > MostSeconds ? number / 1000 : number);
        return Math.Abs(seconds) <= MostSeconds / 2
            ? new Moment(MomentKind.Elapsed, (long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : null;
    }
}

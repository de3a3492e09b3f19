using System.Runtime.CompilerServices;
using System.Text.Json;

namespace FanGrid.Reports;

/// <summary>
/// Writes numbers, and the lists of them that are most of results.json. A list goes to the writer as one piece of text.
/// A number that does not exist is null, never NaN.
/// </summary>
internal sealed class JsonNumbers(Utf8JsonWriter json)
{
    private const int RoomForFigures = 2 * ShortestDigits.Room + 64;

    // The lines of budgets begin alike, so each beginning is encoded once.
    private readonly Dictionary<string, byte[]> _starts = [];
    private byte[] _text = new byte[4096];

    public void One(double? value) => Send(Put(value ?? double.NaN, _text));

    public void List(ReadOnlySpan<double> values)
    {
        var length = Put("["u8, _text);
        foreach (var value in values)
        {
            var free = Free(length, ShortestDigits.Room + 1);
            var at = Put(value, free);
            length += at + Put(","u8, free[at..]);
        }

        CloseList(length);
    }

    public void Budget(ReadOnlySpan<BudgetLine> budget)
    {
        var length = Put("["u8, _text);
        foreach (ref readonly var line in budget)
        {
            var start = Start(line.Input);
            var free = Free(length, start.Length + RoomForFigures);
            var at = Put(start, free);
            free[at++] = line.Type == EvaluationType.A ? (byte)'A' : (byte)'B';
            at += Put("\",\"contribution\":"u8, free[at..]);
            at += Put(line.Contribution, free[at..]);
            at += Put(",\"share\":"u8, free[at..]);
            at += Put(line.Share, free[at..]);
            length += at + (line.IsDefault ? Put(",\"default\":true},"u8, free[at..]) : Put("},"u8, free[at..]));
        }

        CloseList(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(double value, Span<byte> free) =>
        double.IsFinite(value) ? ShortestDigits.Write(value, free) : Put("null"u8, free);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(ReadOnlySpan<byte> text, Span<byte> free)
    {
        text.CopyTo(free);
        return text.Length;
    }

    private byte[] Start(string input) => _starts.TryGetValue(input, out var start)
        ? start
        : _starts[input] =
            [.. "{\"input\":\""u8, .. JsonEncodedText.Encode(input, json.Options.Encoder).EncodedUtf8Bytes, .. "\",\"type\":\""u8];

    private Span<byte> Free(int length, int wanted)
    {
        if (_text.Length < length + wanted)
        {
            Array.Resize(ref _text, 2 * (length + wanted));
        }

        return _text.AsSpan(length);
    }

    /// <summary>The bracket takes the place of the last comma, if there is one.</summary>
    private void CloseList(int length)
    {
        length = Math.Max(2, length);
        _text[length - 1] = (byte)']';
        Send(length);
    }

    private void Send(int length) => json.WriteRawValue(_text.AsSpan(0, length), skipInputValidation: true);
}

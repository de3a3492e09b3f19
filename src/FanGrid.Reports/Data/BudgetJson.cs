using System.Text.Json;

namespace FanGrid.Reports;

/// <summary>Writes budgets. They are nine tenths of results.json and their lines begin alike, so each beginning is encoded once.</summary>
internal sealed class BudgetJson(Utf8JsonWriter json)
{
    private readonly Dictionary<string, byte[]> _starts = new(ReferenceEqualityComparer.Instance);
    private byte[] _line = [];

    public void Write(IReadOnlyList<BudgetLine> budget)
    {
        json.WriteStartArray("budget"u8);
        for (var i = 0; i < budget.Count; i++)
        {
            var line = budget[i];
            var length = Put(Start(line.Input), 0);
            length = Put(line.Type == EvaluationType.A ? "A\",\"contribution\":"u8 : "B\",\"contribution\":"u8, length);
            length += ShortestDigits.Write(line.Contribution, _line.AsSpan(length));
            length = Put(",\"share\":"u8, length);
            length += ShortestDigits.Write(line.Share, _line.AsSpan(length));
            length = Put(line.IsDefault ? ",\"default\":true}"u8 : "}"u8, length);
            json.WriteRawValue(_line.AsSpan(0, length), skipInputValidation: true);
        }

        json.WriteEndArray();
    }

    private byte[] Start(string input)
    {
        if (!_starts.TryGetValue(input, out var start))
        {
            _starts[input] = start = [.. "{\"input\":\""u8, .. JsonEncodedText.Encode(input, json.Options.Encoder).EncodedUtf8Bytes,
                .. "\",\"type\":\""u8];
            Array.Resize(ref _line, Math.Max(_line.Length, start.Length + 2 * ShortestDigits.Room + 64));
        }

        return start;
    }

    private int Put(ReadOnlySpan<byte> text, int at)
    {
        text.CopyTo(_line.AsSpan(at));
        return at + text.Length;
    }
}

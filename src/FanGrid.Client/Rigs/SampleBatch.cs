using System.Buffers;
using System.Text.Json;

namespace FanGrid.Client;

/// <summary>Samples of one rig.</summary>
/// <param name="Sequence">Unique within the live campaign. A batch whose number is stored already is not stored again.</param>
/// <param name="Columns">Headers as in a file of readings, such as <c>time</c> and <c>meter_dp [Pa]</c>.</param>
/// <param name="Rows">One cell for each column: a <see cref="DateTimeOffset"/>, a number, a string, or null where a
/// channel gave nothing.</param>
public sealed record SampleBatch(long Sequence, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<object?>> Rows)
{
    internal const int MostBytes = 1 << 20;

    /// <summary>The body that HTTP and MQTT take, so that all three ways in meet one reader.</summary>
    internal byte[] ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes);
        json.WriteStartObject();
        json.WriteNumber("sequence", Sequence);
        json.WritePropertyName("columns");
        WriteCells(json, Columns);
        json.WriteStartArray("rows");
        foreach (var row in Rows)
        {
            WriteCells(json, row);
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        return bytes.WrittenSpan.ToArray();
    }

    private static void WriteCells(Utf8JsonWriter json, IEnumerable<object?> cells)
    {
        json.WriteStartArray();
        foreach (var cell in cells)
        {
            switch (cell)
            {
                case string text:
                    json.WriteStringValue(text);
                    break;
                case DateTimeOffset time:
                    json.WriteStringValue(time);
                    break;
                case DateTime time:
                    json.WriteStringValue(time);
                    break;
                case not null when Convert.ToDouble(cell, null) is var number && double.IsFinite(number):
                    json.WriteNumberValue(number);
                    break;
                default:
                    json.WriteNullValue();
                    break;
            }
        }

        json.WriteEndArray();
    }
}

/// <summary>Says that a batch is stored.</summary>
/// <param name="Sequence">The batch's number.</param>
/// <param name="Repeated">True if that number was stored already, so that this batch changed nothing.</param>
/// <param name="Samples">The samples now stored in the live campaign.</param>
/// <param name="Steady">Whether the rig is now steady.</param>
/// <param name="Captured">The points captured so far.</param>
[GenerateSerializer, Immutable, Alias("fangrid.sample-receipt")]
public sealed record SampleReceipt(long Sequence, bool Repeated, long Samples, bool Steady, int Captured);

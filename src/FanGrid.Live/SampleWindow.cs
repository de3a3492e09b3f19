using System.Runtime.InteropServices;
using FanGrid.Metrology;

namespace FanGrid.Live;

/// <summary>Samples of a stream in the columns of a <see cref="ReadingsLayout"/>.</summary>
/// <param name="Times">The source's time of each, in UTC ticks.</param>
/// <param name="Values">Sample after sample, one SI value for each column; NaN where a channel gave nothing.</param>
/// <param name="Texts">For each sample, its value of each text channel; null if the layout has none.</param>
internal sealed record Samples(long[] Times, double[] Values, IReadOnlyList<string[]>? Texts = null);

/// <summary>The latest samples of a stream, in the order of their times.</summary>
internal sealed class SampleWindow(int width)
{
    private readonly List<long> _times = [];
    private readonly List<double> _values = [];

    // Dropped samples stay at the front until there are enough to be worth a move.
    private int _dropped;

    public int Count => _times.Count - _dropped;

    public ReadOnlySpan<long> Times => CollectionsMarshal.AsSpan(_times)[_dropped..];

    public ReadOnlySpan<double> Values => CollectionsMarshal.AsSpan(_values)[(_dropped * width)..];

    /// <summary>False if it already has a sample of that time.</summary>
    public bool TryInsert(long time, ReadOnlySpan<double> values)
    {
        var place = Count == 0 || time > Times[^1] ? ~Count : Times.BinarySearch(time);
        if (place < 0)
        {
            _times.Insert(_dropped + ~place, time);
            _values.InsertRange((_dropped + ~place) * width, values);
        }

        return place < 0;
    }

    /// <summary>The place of the first sample at or after a time.</summary>
    public int PlaceOf(long time) => Times.BinarySearch(time) is var place && place < 0 ? ~place : place;

    public void DropFirst(int count)
    {
        _dropped += count;
        if (_dropped > Count / 8)
        {
            _times.RemoveRange(0, _dropped);
            _values.RemoveRange(0, _dropped * width);
            _dropped = 0;
        }
    }

    public void Write(PackWriter writer)
    {
        writer.WriteNumbers(Times);
        writer.WriteNumbers(Values);
    }

    public void Read(PackReader reader)
    {
        _times.AddRange(reader.ReadNumbers<long>());
        _values.AddRange(reader.ReadNumbers<double>());
    }
}

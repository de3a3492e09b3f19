using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The readings of one channel at one point.</summary>
/// <param name="Channel">The channel's name, such as <c>meter_dp</c>, or <c>meter_dp_3</c> for a position of a grid.</param>
/// <param name="Unit">The unit of the values, such as <c>mmH2O</c>; empty for a pure number.</param>
/// <param name="Values">The readings, in the order in which they were taken.</param>
public sealed record ChannelReadings(string Channel, string Unit, params IReadOnlyList<double> Values)
{
    private static readonly Place Place = new("readings");

    internal static PointBlock ToBlock(Campaign campaign, IReadOnlyList<ChannelReadings> readings, string? nozzles)
    {
        var count = readings.Select(channel => channel.Values.Count).DefaultIfEmpty().Max();
        var columns = new List<ReadingColumn>();
        var values = new double[count * readings.Count];
        foreach (var (c, given) in readings.Index())
        {
            var (column, unit) = given.Resolve(campaign);
            if ((given.Values.Count != count && given.Values.Count != 1) || columns.Exists(other => other.Header == column.Header))
            {
                throw new InputException(Place, Phrase.Of("readings.channel_once", given.Channel, count));
            }

            columns.Add(column);
            for (var r = 0; r < count; r++)
            {
                values[r * readings.Count + c] = unit.ToSi(given.Values[Math.Min(r, given.Values.Count - 1)]);
            }
        }

        var layout = new ReadingsLayout(Place.File, columns, nozzles is null ? [] : ["nozzles"]);
        return new PointBlock(layout, 0, [new PointHeader("1", null, 0, count, nozzles is null ? [] : [nozzles], [])],
            [.. Enumerable.Range(1, count)], values);
    }

    private (ReadingColumn Column, Unit Unit) Resolve(Campaign campaign)
    {
        var name = Channel;
        var position = 0;
        var cut = Channel.LastIndexOf('_');
        if (campaign.Channels.All(known => known.Name != Channel) && cut > 0 && int.TryParse(Channel.AsSpan(cut + 1), out position))
        {
            name = Channel[..cut];
        }

        var channel = campaign.Channels.FirstOrDefault(known => known.Name == name && !known.IsText)
            ?? throw new InputException(
                Place, Phrase.Of("readings.unknown_channel", Channel,
                    Spelling.Advise(name, [.. campaign.Channels.Select(known => known.Name)])));
        return QuantityText.TryParse($"1 {Unit}", channel.Dimension, out _, out var unit, out var problem)
            ? (new ReadingColumn(name, position, Channel, unit.Symbol), unit)
            : throw new InputException(Place, Phrase.Of("readings.unit_does_not_fit", Channel, problem));
    }
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The cells of the point in hand, by channel, and where each stands in the user's file.</summary>
internal sealed class PointReadings(ReadingsLayout layout, int[][] columnsOf)
{
    /// <summary>No reading in SI is this large.</summary>
    private const double Overload = 1e12;

    private PointBlock _block = null!;
    private int _point;

    public ref readonly PointHeader Header => ref _block.Points[_point];

    public int Count => Header.Readings;

    public ReadOnlySpan<double> Values => _block.ValuesOf(_point);

    public void MoveTo(PointBlock block, int point) => (_block, _point) = (block, point);

    /// <summary>The channel's columns: none if it was not read, several for a grid.</summary>
    public int[] Columns(Channel channel) => columnsOf[channel.Index];

    public string? Text(Channel channel)
    {
        for (var i = 0; i < layout.TextChannels.Count; i++)
        {
            if (layout.TextChannels[i] == channel.Name)
            {
                return Header.Texts[i];
            }
        }

        return null;
    }

    /// <summary>The rows of the point, and the column of a channel if one is given.</summary>
    public string Locate(Channel? channel = null)
    {
        if (Count == 0)
        {
            return $"{layout.File}, point {Header.Label}";
        }

        int first = Row(0), last = Row(Count - 1);
        return channel is null ? layout.Locate(first, last)
            : Columns(channel) is [var column, ..] ? layout.Locate(first, last, layout.Columns[column])
            : layout.Locate(first, last, new ReadingColumn(channel.Name, 0, channel.Name));
    }

    /// <summary>The first cell of a channel that is blank or out of bounds, as an error; else null.</summary>
    public Finding? FindOutside(Channel channel, Bounds bounds)
    {
        var values = Values;
        var width = layout.Columns.Count;
        foreach (var column in Columns(channel))
        {
            for (var cell = column; cell < values.Length; cell += width)
            {
                if (!bounds.Contains(values[cell]) || Math.Abs(values[cell]) > Overload)
                {
                    var row = Row(cell / width);
                    return Finding.BadReading(layout.Locate(row, row, layout.Columns[column]), double.IsNaN(values[cell])
                        ? "the reading is missing. Fill it in, or remove the row."
                        : Math.Abs(values[cell]) > Overload
                            ? $"{AsTyped(channel, values[cell])} is beyond any instrument; loggers write such a number for an overload. "
                                + "Remove the row."
                        : $"{AsTyped(channel, values[cell])} is not possible: '{channel.Name}' must be {bounds.Text}. "
                            + "Check the sign and the unit.");
                }
            }
        }

        return null;
    }

    /// <summary>An SI value in the unit of the channel's column.</summary>
    public string AsTyped(Channel channel, double value) =>
        Columns(channel) is [var column, ..] && UnitTable.TryFind(layout.Columns[column].Unit, channel.Dimension, out var unit)
            ? $"{unit.FromSi(value):G6} {unit.Symbol}".TrimEnd()
            : $"{value:G6} {UnitTable.SiSymbol(channel.Dimension)}";

    private int Row(int reading) => _block.SourceRows[Header.FirstReading + reading];
}

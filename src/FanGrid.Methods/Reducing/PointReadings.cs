using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The cells of the point in hand, by channel, and where each stands in the user's file.</summary>
internal sealed class PointReadings(ReadingsLayout layout, int[][] columnsOf)
{
    /// <summary>No reading in SI is this large.</summary>
    public const double Overload = 1e12;

    private PointBlock _block = null!;
    private int _point;

    public ref readonly PointHeader Header => ref _block.Points[_point];

    public ReadingsLayout Layout => layout;

    public int Rows => Header.Readings;

    /// <summary>How often the point was read: its rows, times the repeats that stand side by side in each.</summary>
    public int Count => Rows * RepeatsInARow;

    /// <summary>The most columns that one channel has as repeats.</summary>
    public int RepeatsInARow { get; set; } = 1;

    public ReadOnlySpan<double> Values => _block.ValuesOf(_point);

    public void MoveTo(PointBlock block, int point) => (_block, _point) = (block, point);

    /// <summary>The channel's columns: none if it was not read, several for a grid.</summary>
    public int[] Columns(Channel channel) => columnsOf[channel.Index];

    public double Cell(int row, int column) => _block.Values[(Header.FirstReading + row) * layout.Columns.Count + column];

    /// <summary>What is known of the first column of a channel that was read.</summary>
    public ColumnDetails DetailsOf(Channel channel) => layout.Columns[Columns(channel)[0]].Details;

    /// <summary>How the columns of a channel make one value.</summary>
    public CombineAs KindOf(Channel channel) => Columns(channel).Length < 2
        ? CombineAs.Mean
        : channel.Combination?.Kind ?? (DetailsOf(channel).IsRepeat ? CombineAs.Repeats : CombineAs.Mean);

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
    public InputPlace Locate(Channel? channel = null)
    {
        var file = layout.Of(Header);
        if (Rows == 0)
        {
            return new InputPlace(file.File) { Point = Header.Label };
        }

        if (channel is null)
        {
            return file.Locate(Row(0), Row(Rows - 1));
        }

        var column = Columns(channel) is [var first, ..] ? layout.Columns[first] : new ReadingColumn(channel.Name, 0, channel.Name);
        return file.Locate(Row(0), Row(Rows - 1), column);
    }

    public InputPlace LocateCell(int row, int column) => layout.Of(Header).Locate(Row(row), Row(row), layout.Columns[column]);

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
                    return Finding.BadReading(LocateCell(cell / width, column), Fault(channel, bounds, values[cell]));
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

    private Phrase Fault(Channel channel, Bounds bounds, double value) => Math.Abs(value) switch
    {
        double.NaN => Phrase.Of("readings.missing"),
        > Overload => Phrase.Of("readings.overload", AsTyped(channel, value)),
        _ => Phrase.Of("readings.impossible", AsTyped(channel, value), channel.Name, bounds.Text),
    };

    private int Row(int reading) => _block.SourceRows[Header.FirstReading + reading];
}

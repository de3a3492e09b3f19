using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One channel's column, or one position of its grid.</summary>
/// <param name="Channel">The channel's name.</param>
/// <param name="Position">The n of <c>name_n</c> in a grid; 0 for a plain channel.</param>
/// <param name="Header">The header as the user wrote it, for messages.</param>
/// <param name="Unit">The symbol of the unit that the user gave for the channel, for messages; the values are in SI.</param>
/// <param name="IsConstant">True if the value comes from <c>constants</c> and is repeated in every row.</param>
internal sealed record ReadingColumn(string Channel, int Position, string Header, string Unit = "", bool IsConstant = false)
{
    public ColumnDetails Details { get; init; } = ColumnDetails.None;

    /// <summary>The channel's name with its position, as in <c>meter_dp_3</c>.</summary>
    public string Name => Position == 0 ? Channel : $"{Channel}_{Position}";

    /// <summary>The number that stood in the file, for an SI value.</summary>
    public double AsWritten(double value, Dimension dimension)
    {
        if (Details.Signal is { } signal)
        {
            return signal.FromSi(value);
        }

        return UnitTable.TryFind(Unit, dimension, out var unit) ? unit.FromSi(value) : value;
    }
}

/// <summary>What sets a column apart from a plain one.</summary>
internal sealed record ColumnDetails
{
    public static ColumnDetails None { get; } = new();

    /// <summary>The scale that its numbers went through, or null.</summary>
    public Signal? Signal { get; init; }

    /// <summary>It holds the absolute pressure of a gauge channel. The barometer is subtracted when the point is reduced.</summary>
    public bool IsAbsolute { get; init; }

    /// <summary>Its header shows that the numbered columns of its channel are repeats, not positions.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>The campaign names it under <c>columns</c>, so it is not there by a chance of its header.</summary>
    public bool IsMapped { get; init; }

    /// <summary>Columns with the same number above 0 are one column of the file, which gives several channels.</summary>
    public int SharedAs { get; init; }

    public static ColumnDetails Read(PackReader reader) => new()
    {
        Signal = reader.ReadBoolean() ? Signal.Read(reader) : null,
        IsAbsolute = reader.ReadBoolean(),
        IsRepeat = reader.ReadBoolean(),
        IsMapped = reader.ReadBoolean(),
        SharedAs = reader.ReadCount(),
    };

    public void Write(PackWriter writer)
    {
        writer.Write(Signal is not null);
        Signal?.Write(writer);
        writer.Write(IsAbsolute);
        writer.Write(IsRepeat);
        writer.Write(IsMapped);
        writer.WriteCount(SharedAs);
    }
}

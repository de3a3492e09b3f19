using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One channel's column, or one position of its grid.</summary>
/// <param name="Channel">The channel's name.</param>
/// <param name="Position">The n of <c>name_n</c> in a grid; 0 for a plain channel.</param>
/// <param name="Header">The header as the user wrote it, for messages.</param>
/// <param name="Unit">The symbol of the unit in the file, for messages; the values are in SI.</param>
/// <param name="IsConstant">True if the value comes from <c>constants</c> and is repeated in every row.</param>
internal sealed record ReadingColumn(string Channel, int Position, string Header, string Unit = "", bool IsConstant = false);

/// <summary>The columns that all blocks of a campaign's readings have.</summary>
/// <param name="File">The name of the readings in messages; never a full path, since results repeat it.</param>
/// <param name="Columns">The numeric columns.</param>
/// <param name="TextChannels">The names of the text channels that are present.</param>
/// <param name="IsTransposed">True where a reading is a column of the file and a channel is a row.</param>
internal sealed record ReadingsLayout(string File, IReadOnlyList<ReadingColumn> Columns, IReadOnlyList<string> TextChannels,
    bool IsTransposed = false)
{
    public static ReadingsLayout Read(PackReader reader) => new(
        reader.ReadString(),
        reader.ReadList(r => new ReadingColumn(r.ReadString(), r.ReadCount(), r.ReadString(), r.ReadString(), r.ReadBoolean())),
        reader.ReadList(r => r.ReadString()),
        reader.ReadBoolean());

    public void Write(PackWriter writer)
    {
        writer.Write(File);
        writer.WriteList(Columns, column =>
        {
            writer.Write(column.Channel);
            writer.WriteCount(column.Position);
            writer.Write(column.Header);
            writer.Write(column.Unit);
            writer.Write(column.IsConstant);
        });
        writer.WriteList(TextChannels, writer.Write);
        writer.Write(IsTransposed);
    }

    /// <summary>Names a reading, or a run of them, as the user will find it in the file.</summary>
    public string Locate(int firstRow, int lastRow) =>
        $"{File}, {(IsTransposed ? "column" : "row")}{(firstRow == lastRow ? $" {firstRow}" : $"s {firstRow} to {lastRow}")}";

    public string Locate(int firstRow, int lastRow, ReadingColumn column) => column.IsConstant
        ? $"constants, '{column.Header}'"
        : $"{Locate(firstRow, lastRow)}, {(IsTransposed ? "row" : "column")} '{column.Header}'";

    public bool HasSameColumns(ReadingsLayout other) => ReferenceEquals(this, other)
        || (File == other.File && IsTransposed == other.IsTransposed && Columns.SequenceEqual(other.Columns)
            && TextChannels.SequenceEqual(other.TextChannels));
}

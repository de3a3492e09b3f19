using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The columns that all blocks of a campaign's readings have.</summary>
/// <param name="File">The name of the readings in messages; never a full path, since results repeat it.</param>
/// <param name="Columns">The numeric columns.</param>
/// <param name="TextChannels">The names of the text channels that are present.</param>
/// <param name="IsTransposed">True where a reading is a column of the file and a channel is a row.</param>
internal sealed record ReadingsLayout(string File, IReadOnlyList<ReadingColumn> Columns, IReadOnlyList<string> TextChannels,
    bool IsTransposed = false)
{
    /// <summary>The text channel that names the file of each point, where the readings are in several files.</summary>
    public const string FileChannel = "file";

    /// <summary>The logs that the points were taken from; none for a table of points.</summary>
    public IReadOnlyList<LogTrace> Logs { get; init; } = [];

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

    /// <summary>Reads what <see cref="WriteDetails"/> wrote, if it wrote anything.</summary>
    public ReadingsLayout WithDetails(PackReader reader) => !reader.HasMore ? this : this with
    {
        Columns = [.. Columns.Select(column => column with { Details = ColumnDetails.Read(reader) })],
        Logs = reader.ReadList(LogTrace.Read),
    };

    /// <summary>Writes what a layout of release 1.0 did not have. It must be the last thing in its packed record.</summary>
    public void WriteDetails(PackWriter writer)
    {
        if (Logs.Count == 0 && Columns.All(column => column.Details == ColumnDetails.None))
        {
            return;
        }

        foreach (var column in Columns)
        {
            column.Details.Write(writer);
        }

        writer.WriteList(Logs, log => log.Write(writer));
    }

    /// <summary>The same layout under the name of the file that a point came from.</summary>
    public ReadingsLayout Of(in PointHeader point) => TextChannels is [.., FileChannel] ? this with { File = point.Texts[^1] } : this;

    /// <summary>Names a reading, or a run of them, as the user will find it in the file.</summary>
    public InputPlace Locate(int firstRow, int lastRow, ReadingColumn? column = null) => column is { IsConstant: true }
        ? new InputPlace(File) { Column = column.Header, KeyPath = $"campaign.constants.{column.Header}", IsConstant = true }
        : new InputPlace(File)
        {
            Row = firstRow,
            LastRow = lastRow == firstRow ? null : lastRow,
            Column = column?.Header,
            IsTransposed = IsTransposed,
        };

    public bool HasSameColumns(ReadingsLayout other) => ReferenceEquals(this, other)
        || (File == other.File && IsTransposed == other.IsTransposed && Columns.SequenceEqual(other.Columns)
            && TextChannels.SequenceEqual(other.TextChannels));
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Where something stands in the user's files. Lines and rows count from 1.</summary>
public sealed class InputPlace : IPhrased
{
    internal InputPlace(string file) => File = file;

    /// <summary>The name of the file, as the campaign gives it.</summary>
    public string File { get; }

    /// <summary>The line of a campaign or rig file.</summary>
    public int? Line { get; internal init; }

    /// <summary>The place on that line.</summary>
    public int? Character { get; internal init; }

    /// <summary>The keys that lead to a setting, such as <c>rig.flowmeter.diameter</c>.</summary>
    public string? KeyPath { get; internal init; }

    /// <summary>The row of a table of readings, or the first of several. In a transposed table it is the column.</summary>
    public long? Row { get; internal init; }

    /// <summary>The last of several rows.</summary>
    public long? LastRow { get; internal init; }

    /// <summary>The header of a column of readings.</summary>
    public string? Column { get; internal init; }

    /// <summary>The point, where it has no rows.</summary>
    public string? Point { get; internal init; }

    /// <summary>How many later rows are meant too, wherever they stand.</summary>
    internal long MoreRows { get; init; }

    internal bool IsTransposed { get; init; }

    /// <summary>The value stands under <c>constants</c>, and <see cref="Column"/> is its key there.</summary>
    internal bool IsConstant { get; init; }

    /// <summary>The place in English, as messages give it.</summary>
    public override string ToString() => ToPhrase().ToString();

    internal static InputPlace Read(PackReader reader) => new(reader.ReadString())
    {
        Line = (int?)reader.ReadOptionalNumber(),
        Character = (int?)reader.ReadOptionalNumber(),
        KeyPath = reader.ReadOptional(),
        Row = (long?)reader.ReadOptionalNumber(),
        LastRow = (long?)reader.ReadOptionalNumber(),
        Column = reader.ReadOptional(),
        Point = reader.ReadOptional(),
        MoreRows = reader.ReadInt64(),
        IsTransposed = reader.ReadBoolean(),
        IsConstant = reader.ReadBoolean(),
    };

    internal Phrase Before(Phrase cause) => Phrase.At(ToPhrase(), cause);

    Phrase IPhrased.ToPhrase() => ToPhrase();

    internal Phrase ToPhrase() => this switch
    {
        { IsConstant: true } => Phrase.Of("place.constant", Column),
        { Line: not null } => Phrase.Of("place.line", File, Line, Character),
        { Point: not null } => Phrase.Of("place.point", File, Point),
        { MoreRows: > 0 } => Phrase.Of("place.and_more", Rows(), MoreRows),
        { Column: null } => Rows(),
        _ => Phrase.Of(IsTransposed ? "place.named_row" : "place.named_column", Rows(), Column),
    };

    internal void Write(PackWriter writer)
    {
        writer.Write(File);
        writer.WriteOptional(Line);
        writer.WriteOptional(Character);
        writer.WriteOptional(KeyPath);
        writer.WriteOptional(Row);
        writer.WriteOptional(LastRow);
        writer.WriteOptional(Column);
        writer.WriteOptional(Point);
        writer.Write(MoreRows);
        writer.Write(IsTransposed);
        writer.Write(IsConstant);
    }

    private Phrase Rows() => this switch
    {
        { Row: null } => Phrase.Verbatim(File),
        { LastRow: null } => Phrase.Of(IsTransposed ? "place.column" : "place.row", File, Row),
        _ => Phrase.Of(IsTransposed ? "place.columns" : "place.rows", File, Row, LastRow),
    };
}

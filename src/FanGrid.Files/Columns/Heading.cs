using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>The head of one column of a table.</summary>
/// <param name="Index">The column, from 0.</param>
/// <param name="Text">The header as written.</param>
/// <param name="Match">What it holds; null if that is not known.</param>
/// <param name="UnitBelow">Its cell in a row of units, or empty.</param>
internal sealed record Heading(int Index, string Text, ColumnMatch? Match, string UnitBelow = "") : IPhrased
{
    /// <summary>It was matched by its place, not by its text.</summary>
    public bool IsByNumber { get; init; }

    /// <summary>Its name in the layout and in a point's findings.</summary>
    public string Name => Text is "" ? MappedColumns.NameOfNumber(Index + 1) : Text;

    public Phrase ToPhrase() => Text is "" ? Phrase.Of("columns.by_number", Index + 1) : Phrase.Verbatim(Text.Quoted());

    public override string ToString() => ToPhrase().ToString();
}

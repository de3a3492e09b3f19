using System.Diagnostics.CodeAnalysis;

namespace FanGrid.Metrology;

/// <summary>Reads a quantity as people type it: <c>630 mm</c>, <c>630mm</c>, <c>1,2 kg/m³</c>.</summary>
internal static class QuantityText
{
    /// <summary>Splits the text into its number and the rest, or says why it has no number.</summary>
    public static bool TrySplit(string text, out double number, out string unit, [NotNullWhen(false)] out Phrase? problem)
    {
        var spelled = SpelledNumber.Read(text);
        (number, unit) = (spelled.With(spelled.ProvenMark ?? '.'), spelled.Rest);

        // In YAML a point is a decimal point, so only a comma leaves doubt.
        problem = !spelled.IsNumber ? Phrase.Of("units.not_a_number", text)
            : spelled.IsAmbiguous && Math.Abs(spelled.WithComma) < Math.Abs(spelled.WithPoint)
                ? Phrase.Of("units.two_meanings", text, spelled.WithPoint, spelled.WithComma)
            : null;
        return problem is null;
    }

    /// <summary>Reads the number and its unit, or says what is wrong and how to write it.</summary>
    public static bool TryParse(
        string text, Dimension dimension, out double number, [NotNullWhen(true)] out Unit? unit, [NotNullWhen(false)] out Phrase? problem)
    {
        unit = null;
        if (!TrySplit(text, out number, out var symbol, out problem))
        {
            return false;
        }

        if (UnitTable.TryFind(symbol, dimension, out unit))
        {
            return true;
        }

        problem = symbol.Length == 0
            ? Phrase.Of("units.no_unit", text, UnitTable.Choices(dimension))
            : Phrase.Of("units.wrong_unit", symbol, text, UnitTable.Choices(dimension));
        return false;
    }
}

using System.Diagnostics.CodeAnalysis;

namespace FanGrid.Metrology;

/// <summary>Reads a quantity as people type it: <c>630 mm</c>, <c>630mm</c>, <c>1,2 kg/m³</c>.</summary>
internal static class QuantityText
{
    /// <summary>Splits the text into its number and the rest, or says why it has no number.</summary>
    public static bool TrySplit(string text, out double number, out string unit, [NotNullWhen(false)] out string? problem)
    {
        var spelled = SpelledNumber.Read(text);
        (number, unit) = (spelled.With(spelled.ProvenMark ?? '.'), spelled.Rest);

        // In YAML a point is a decimal point, so only a comma leaves doubt.
        problem = !spelled.IsNumber ? $"'{text}' is not a number"
            : spelled.IsAmbiguous && Math.Abs(spelled.WithComma) < Math.Abs(spelled.WithPoint)
                ? $"'{text}' could mean {spelled.WithPoint} or {spelled.WithComma}. Write it as one of those, without the comma"
            : null;
        return problem is null;
    }

    /// <summary>Reads the number and its unit, or says what is wrong and how to write it.</summary>
    public static bool TryParse(
        string text, Dimension dimension, out double number, [NotNullWhen(true)] out Unit? unit, [NotNullWhen(false)] out string? problem)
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
            ? $"'{text}' has no unit. Add one of: {UnitTable.Choices(dimension)}"
            : $"'{symbol}' in '{text}' is not a unit that fits here. Use one of: {UnitTable.Choices(dimension)}";
        return false;
    }
}

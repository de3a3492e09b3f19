using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace FanGrid.Metrology;

/// <summary>Reads a quantity as people type it, such as <c>630 mm</c>.</summary>
internal static class QuantityText
{
    /// <summary>Splits the text into its number and the rest, or says why it has no number.</summary>
    public static bool TrySplit(string text, out double number, out string unit, [NotNullWhen(false)] out string? problem)
    {
        var parts = text.Trim().Split(' ', 2);
        unit = parts.Length > 1 ? parts[1].Trim() : "";
        var isNumber = double.TryParse(parts[0], NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);
        problem = isNumber ? null : $"'{text}' is not a number";
        return isNumber;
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

        problem = $"'{text}' needs a unit such as {UnitTable.SiSymbol(dimension)}";
        return false;
    }
}

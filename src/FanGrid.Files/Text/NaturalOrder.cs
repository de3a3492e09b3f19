using System.Text.RegularExpressions;

namespace FanGrid.Files;

/// <summary>The order in which people number files: 2 comes before 10, and letter case does not matter.</summary>
internal static partial class NaturalOrder
{
    public static Comparer<string> Comparer { get; } = Comparer<string>.Create((one, other) =>
        string.Compare(Padded(one), Padded(other), StringComparison.OrdinalIgnoreCase) is not 0 and var order
            ? order
            : string.CompareOrdinal(one, other));

    private static string Padded(string name) => Digits().Replace(name, digits => digits.Value.PadLeft(30, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

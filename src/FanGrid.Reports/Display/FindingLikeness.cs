namespace FanGrid.Reports;

/// <summary>Findings that differ only in their figures say the same thing, so a report shows them once.</summary>
internal static class FindingLikeness
{
    private const string Figures = "0123456789.,-+";

    public static bool SaySame(Finding one, Finding other) => one.Text is { } text && other.Text is { } otherText
        ? AreAlike(text, otherText)
        : StoredWordsAreAlike(one.Message, other.Message);

    private static bool AreAlike(object one, object other) => (one, other) switch
    {
        (Phrase first, Phrase second) => first.Key == second.Key
            && first.Arguments.Zip(second.Arguments).All(pair => AreAlike(pair.First, pair.Second)),
        _ => one.Equals(other) || (IsFigure(one) && IsFigure(other)),
    };

    /// <summary>A number, or one that was written out with its unit.</summary>
    private static bool IsFigure(object argument) =>
        argument is double or long || (argument is string { Length: > 0 } text && Figures.Contains(text[0], StringComparison.Ordinal));

    /// <summary>Findings that release 1.0 stored have only their words, so these are compared. This is frozen.</summary>
    private static bool StoredWordsAreAlike(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        while (one.CommonPrefixLength(other) is var same && (same < one.Length || same < other.Length))
        {
            var before = one.Length + other.Length;
            one = one[same..].TrimStart(Figures);
            other = other[same..].TrimStart(Figures);
            if (one.Length + other.Length == before)
            {
                return false;
            }
        }

        return true;
    }
}

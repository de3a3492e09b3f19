namespace FanGrid.Methods;

/// <summary>Findings that release 1.0 stored have their place only in their words. These words are frozen.</summary>
internal static class StoredMessages
{
    public static bool BeginsWith(Finding finding, InputPlace place)
    {
        if (finding.Key is not null)
        {
            return false;
        }

        var (row, column) = place.IsTransposed ? ("column", "row") : ("row", "column");
        var start = place switch
        {
            { IsConstant: true } => $"constants, '{place.Column}'",
            { Column: null } => FormattableString.Invariant($"{place.File}, {row} {place.Row},"),
            _ => FormattableString.Invariant($"{place.File}, {row} {place.Row}, {column} '{place.Column}'"),
        };
        return finding.Message.StartsWith(start, StringComparison.Ordinal);
    }
}

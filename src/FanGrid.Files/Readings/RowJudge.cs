namespace FanGrid.Files;

internal enum RowKind
{
    Reading,

    /// <summary>Averages, totals and the like.</summary>
    Summary,

    /// <summary>Text with no readings beside it.</summary>
    Remark,

    /// <summary>A line that is marked as no data, such as one that starts with "# ".</summary>
    Comment,

    /// <summary>The header again, as a logger writes it after a restart.</summary>
    RepeatedHeader,

    /// <summary>The start of a second table.</summary>
    OtherTable,
}

/// <summary>Tells what a row below the header is.</summary>
internal sealed class RowJudge(TableBody body)
{
    private const int LongestWord = 60;

    private readonly int[] _measured = [.. body.Roles.Measured.Select(heading => heading.Index)];
    private readonly int? _point = body.Roles.Point;

    /// <summary>Other columns where a summary may be named; not one that says "mean" from the first row on.</summary>
    private readonly int[] _others =
    [
        .. body.Head.Headings.Except(body.Roles.Measured).Select(heading => heading.Index)
            .Where(column =>
                column != body.Roles.Point && !(body.Head.Below is [var first, ..] && RowWords.HasSummary(first.Text(column)))),
    ];

    /// <param name="row">A row that is not blank.</param>
    /// <param name="hasNewLabel">Its label is not that of the reading above.</param>
    /// <param name="followsBreak">The row above is blank, a remark or a summary.</param>
    public RowKind KindOf(Row row, bool hasNewLabel, bool followsBreak)
    {
        if (row[0] is [(byte)'#' or (byte)'/' or (byte)'%' or (byte)'!' or (byte)';' or (byte)'\'', ..] && !IsOfHeader(row)
            && (RowWords.IsComment(row) || (RowWords.MayBeComment(row) && !HasNumber(row))))
        {
            return RowKind.Comment;
        }

        if (followsBreak && IsSignature(row))
        {
            return RowKind.Remark;
        }

        var hasNumber = _measured.Length > 0 && CellNumber.TryReadPlain(row, _measured[0], '.', out _);
        if (!hasNumber && !HasNumber(row))
        {
            return KindOfText(row, followsBreak);
        }

        var label = _point is { } point ? row[point] : default;
        if (hasNewLabel && HasLetter(label) && NamesSummary(row.Text(_point!.Value), inPart: true, followsBreak))
        {
            return RowKind.Summary;
        }

        foreach (var column in _others)
        {
            if (HasLetter(row[column])
                && NamesSummary(row.Text(column), inPart: label.IsEmpty && column < _measured[0], followsBreak && label.IsEmpty))
            {
                return RowKind.Summary;
            }
        }

        // With no column to spare, the word takes the place of the first reading.
        return !hasNumber && HasLetter(row[_measured[0]]) && label.IsEmpty
            && NamesSummary(row.Text(_measured[0]), inPart: true, followsBreak)
            ? RowKind.Summary
            : RowKind.Reading;
    }

    /// <summary>The row is one of the header's own rows again.</summary>
    public bool IsOfHeader(Row row) => _measured.Any(column => !row[column].IsEmpty)
        && body.Head.Rows.Any(head => _measured.All(column => head[column].SequenceEqual(row[column])));

    /// <summary>The row may be the header of a table with other columns.</summary>
    public bool HasWordsUnderChannels(Row row) => _measured.Count(column => !row[column].IsEmpty) >= Math.Min(2, _measured.Length);

    private static bool HasLetter(ReadOnlySpan<byte> text) => text.Length is > 1 and <= LongestWord
        && text[1..].ContainsAnyInRange((byte)'A', (byte)0xFF) && text is not [>= (byte)'0' and <= (byte)'9', _, _, _, (byte)'-', ..];

    private static bool NamesSummary(string text, bool inPart, bool followsBreak) =>
        (inPart ? RowWords.HasSummary(text) : RowWords.IsSummary(text)) || (followsBreak && RowWords.IsExtreme(text));

    /// <summary>A line such as "Date:, 2026-03-04" or "Rated speed, 1450", whose value happens to stand under a channel.</summary>
    private bool IsSignature(Row row) => _measured.Length >= 4 && row.Texts().ToList() is [var name, var value]
        && name.Any(char.IsLetter) && !name.Any(char.IsDigit) && value.Any(char.IsDigit);

    private bool HasNumber(Row row)
    {
        foreach (var column in _measured)
        {
            if (CellNumber.TryReadPlain(row, column, ',', out _) || CellNumber.IsQuantity(row, column))
            {
                return true;
            }
        }

        return false;
    }

    private RowKind KindOfText(Row row, bool followsBreak)
    {
        var texts = _measured.Select(row.Text).Where(text => text.Length > 0).ToList();
        var label = _point is { } point ? row.Text(point) : "";
        if (IsOfHeader(row))
        {
            return followsBreak ? RowKind.OtherTable : RowKind.RepeatedHeader;
        }

        // A rule of dashes runs through the label too; a failed reading keeps its label.
        if (label is not "" && !row.Texts().Any(text => text.Any(char.IsLetterOrDigit)))
        {
            return RowKind.Remark;
        }

        var hasTime = body.Roles.Clock is { } clock && row[clock.Index] is [>= (byte)'0' and <= (byte)'9', ..];
        if (texts.Count > 0
            && (hasTime || texts.TrueForAll(RowWords.IsFailure) || (label is [.., >= '0' and <= '9'] && !label.Contains(' '))))
        {
            return RowKind.Reading;
        }

        var cells = row.Texts().ToList();
        return texts.Count >= 2 || (followsBreak && texts.Count == 1 && cells.Count >= 2)
            || (followsBreak && cells is [var title] && RowWords.HasSummary(title))
            ? RowKind.OtherTable
            : RowKind.Remark;
    }
}

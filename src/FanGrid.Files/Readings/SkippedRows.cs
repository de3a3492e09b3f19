using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Accounts for the rows below the header that are not readings, in one finding for each kind.</summary>
internal sealed class SkippedRows(Table table)
{
    private readonly SortedDictionary<RowKind, (long First, string Text, long Count)> _kinds = [];
    private Finding? _otherTable;
    private bool _hasReadings;
    private bool _remarkIsOpen;
    private bool _remarkIsLabel;
    private bool _remarkIsAmongReadings;

    public void Add(Row row, RowKind kind)
    {
        _kinds[kind] = _kinds.TryGetValue(kind, out var seen)
            ? seen with { Count = seen.Count + 1 }
            : (row.Number, row.Texts().FirstOrDefault(text => text.Any(char.IsLetter)) ?? row.Texts().First(), 1);
        _remarkIsOpen |= kind == RowKind.Remark && _hasReadings;

        // A point that was planned and has no readings matters more than a signature below the table.
        _remarkIsLabel |= kind == RowKind.Remark && row.Texts().First() is [.., >= '0' and <= '9'] label && !label.Contains(' ');
    }

    public void PassReading()
    {
        _hasReadings = true;
        _remarkIsAmongReadings = _remarkIsOpen;
    }

    /// <summary>Takes the rest of the rows, from the current one on.</summary>
    public void AddOtherTable(RowSource rows)
    {
        var first = rows.Current.Number;
        var last = rows.Current.Number;
        var text = rows.Current.Texts().First();
        var hasNumbers = false;
        while (rows.MoveNext())
        {
            last = rows.Current.IsBlank ? last : rows.Current.Number;
            hasNumbers = hasNumbers || Enumerable.Range(0, rows.Current.Width).Any(column => CellNumber.IsQuantity(rows.Current, column));
        }

        _otherTable = hasNumbers
            ? FileFindings.LeftOut(
                table.Locate(first, last), Phrase.Of("rows.second_table", text.Quoted(), ReadingsOptions.Setting("tables", "curves")),
                Severity.Warning)
            : FileFindings.LeftOut(
                table.Locate(first, last), Phrase.Of("rows.text_below", text.Quoted()), Severity.Info);
    }

    public IEnumerable<Finding> Findings() => _kinds.Select(kind => Describe(kind.Key, kind.Value)).Append(_otherTable).OfType<Finding>();

    private Finding Describe(RowKind kind, (long First, string Text, long Count) rows)
    {
        var place = new InputPlace(table.File) { Row = rows.First, MoreRows = rows.Count - 1, IsTransposed = table.IsTransposed };
        return kind switch
        {
            RowKind.Summary => FileFindings.LeftOut(
                place, Phrase.Of("rows.summary", rows.Text.Quoted()),
                Severity.Info),
            RowKind.Comment => FileFindings.LeftOut(place, Phrase.Of("rows.comment", rows.Text.Quoted()), Severity.Info),
            RowKind.RepeatedHeader =>
                FileFindings.LeftOut(place, Phrase.Of("rows.header_repeated"), Severity.Info),
            _ when _remarkIsAmongReadings => FileFindings.LeftOut(
                place, Phrase.Of("rows.subheading", rows.Text.Quoted()),
                Severity.Warning),
            _ => FileFindings.LeftOut(
                place, Phrase.Of("rows.no_readings_beside", rows.Text.Quoted()), _remarkIsLabel
                    ? Severity.Warning
                    : Severity.Info),
        };
    }
}

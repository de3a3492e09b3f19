namespace FanGrid.Grains;

/// <summary>Applies amendments to a copy of the readings. Each leaves a finding on its point, so that no report hides it.</summary>
internal static class Amendments
{
    public const string FindingCode = "amended";

    private const int MostRowsListed = 20;

    /// <exception cref="FanGridException">An amendment of one of the block's points does not fit it.</exception>
    public static PointBlock Apply(PointBlock block, IEnumerable<Amendment> amendments, Campaign campaign)
    {
        foreach (var amendment in amendments)
        {
            if (Array.FindIndex(block.Points, header => header.Label == amendment.Point) is >= 0 and var point)
            {
                block = Apply(block, point, amendment, campaign);
            }
        }

        return block;
    }

    private static PointBlock Apply(PointBlock block, int point, Amendment amendment, Campaign campaign)
    {
        var (amended, change) = amendment switch
        {
            { Exclude: true, Column: null, Value: null, Row: null } => WithoutPoint(block, point),
            { Exclude: true, Column: null, Value: null, Row: { } row } => WithoutRow(block, point, row),
            { Exclude: false, Column: { } column, Value: { } value, Row: { } row } => WithValue(block, point, row, column, value, campaign),
            _ => throw Refusals.Invalid(Phrase.Of("amendment.incomplete")),
        };
        var note = Finding.Of(FindingCode, Severity.Info, null, Phrase.Of("amendment.note", change, amendment.Reason));
        amended.Points[point] = amended.Points[point] with { Findings = [.. amended.Points[point].Findings, note] };
        return amended;
    }

    private static (PointBlock, Phrase) WithoutRow(PointBlock block, int point, int row) => (
        block.WithoutReading(point, ReadingAt(block, point, row)),
        Phrase.Of("amendment.row_excluded", LayoutOf(block, point).Locate(row, row)));

    private static (PointBlock, Phrase) WithoutPoint(PointBlock block, int point)
    {
        if (block.Points[point].Readings == 0)
        {
            throw Refusals.Invalid(Phrase.Of("amendment.excluded_already", block.Points[point].Label));
        }

        while (block.Points[point].Readings > 0)
        {
            block = block.WithoutReading(point, 0);
        }

        return (block, Phrase.Of("amendment.point_excluded"));
    }

    private static (PointBlock, Phrase) WithValue(PointBlock block, int point, int row, string name, string value, Campaign campaign)
    {
        var columns = block.Layout.Columns;
        var reading = ReadingAt(block, point, row);
        var matches = columns.Index().Where(entry => entry.Item.Header == name || entry.Item.Name == name).ToList();
        if (matches is not [var (index, column)])
        {
            throw Refusals.Invalid(
                Phrase.Of("amendment.no_column", name, Spelling.Advise(name, [.. columns.Select(known => known.Name)])));
        }

        var channel = campaign.Channels.First(candidate => candidate.Name == column.Channel);
        if (!QuantityText.TryParse(value, channel.Dimension, out var number, out var unit, out var problem))
        {
            throw Refusals.Invalid(Phrase.Of("amendment.bad_value", name, problem));
        }

        if (!channel.Bounds.Contains(unit.ToSi(number)))
        {
            throw Refusals.Invalid(Phrase.Of("amendment.out_of_bounds", name, value, channel.Bounds.Text));
        }

        var before = block.ValuesOf(point)[reading * columns.Count + index];
        var was = double.IsNaN(before)
            ? Phrase.Of("amendment.no_number")
            : Phrase.Verbatim(FormattableString.Invariant($"{unit.FromSi(before):G8} {unit.Symbol}").TrimEnd());
        var change = Phrase.Of("amendment.changed", LayoutOf(block, point).Locate(row, row, column), was, value);
        return (block.WithValue(point, reading, index, unit.ToSi(number)), change);
    }

    private static ReadingsLayout LayoutOf(PointBlock block, int point) => block.Layout.Of(block.Points[point]);

    private static int ReadingAt(PointBlock block, int point, int row)
    {
        var header = block.Points[point];
        var rows = block.SourceRows[header.FirstReading..(header.FirstReading + header.Readings)];
        if (rows.IndexOf(row) is >= 0 and var reading)
        {
            return reading;
        }

        var more = rows.Length > MostRowsListed ? Phrase.Of("amendment.more_rows") : Phrase.Empty;
        var advice = rows is []
            ? Phrase.Of("amendment.all_excluded")
            : Phrase.Of("amendment.rows", string.Join(", ", rows.Take(MostRowsListed)), more);
        throw Refusals.Invalid(Phrase.Of("amendment.no_row", header.Label, row).Then(advice));
    }
}

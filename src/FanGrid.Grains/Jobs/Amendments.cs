using FanGrid.Metrology;

namespace FanGrid.Grains;

/// <summary>Applies amendments to a copy of the readings. Each leaves a finding on its point, so that no report hides it.</summary>
internal static class Amendments
{
    public const string FindingCode = "amended";

    /// <exception cref="FanGridException">An amendment of one of the block's points does not fit it.</exception>
    public static PointBlock Apply(PointBlock block, IEnumerable<Amendment> amendments, Campaign campaign)
    {
        foreach (var amendment in amendments)
        {
            if (Array.FindIndex(block.Points, header => header.Label == amendment.Point) is >= 0 and var point)
            {
                (block, var change) = amendment switch
                {
                    { Exclude: true, Column: null, Value: null, Row: null } => WithoutPoint(block, point),
                    { Exclude: true, Column: null, Value: null, Row: { } row } =>
                        (block.WithoutReading(point, ReadingAt(block, point, row)), $"{LayoutOf(block, point).Locate(row, row)} was excluded"),
                    { Exclude: false, Column: { } column, Value: { } value, Row: { } row } =>
                        WithValue(block, point, row, column, value, campaign),
                    _ =>
                        throw Refusals.Invalid(
                            "Give row, column and value to change a cell; or exclude, with a row or for the whole point."),
                };
                var note = new Finding(FindingCode, Severity.Info, null, $"{change}: {amendment.Reason}");
                block.Points[point] = block.Points[point] with { Findings = [.. block.Points[point].Findings, note] };
            }
        }

        return block;
    }

    private static (PointBlock, string) WithoutPoint(PointBlock block, int point)
    {
        if (block.Points[point].Readings == 0)
        {
            throw Refusals.Invalid($"Point {block.Points[point].Label} is excluded already.");
        }

        while (block.Points[point].Readings > 0)
        {
            block = block.WithoutReading(point, 0);
        }

        return (block, "The point was excluded");
    }

    private static (PointBlock, string) WithValue(PointBlock block, int point, int row, string name, string value, Campaign campaign)
    {
        var (columns, reading) = (block.Layout.Columns, ReadingAt(block, point, row));
        var matches = columns.Index().Where(entry => entry.Item.Header == name || entry.Item.Name == name).ToList();
        if (matches is not [var (index, column)])
        {
            throw Refusals.Invalid(
                $"'{name}' does not name one column of the readings. {Spelling.Advise(name, [.. columns.Select(known => known.Name)])}");
        }

        var channel = campaign.Channels.First(candidate => candidate.Name == column.Channel);
        if (!QuantityText.TryParse(value, channel.Dimension, out var number, out var unit, out var problem))
        {
            throw Refusals.Invalid($"{name}: {problem}.");
        }

        if (!channel.Bounds.Contains(unit.ToSi(number)))
        {
            throw Refusals.Invalid($"{name}: '{value}' must be {channel.Bounds.Text}.");
        }

        var before = block.ValuesOf(point)[reading * columns.Count + index];
        var was = double.IsNaN(before) ? "no number" : $"{unit.FromSi(before):G8} {unit.Symbol}".TrimEnd();
        var change = $"{LayoutOf(block, point).Locate(row, row, column)} was changed from {was} to {value}";
        return (block.WithValue(point, reading, index, unit.ToSi(number)), change);
    }

    private static ReadingsLayout LayoutOf(PointBlock block, int point) => block.Layout.Of(block.Points[point]);

    private static int ReadingAt(PointBlock block, int point, int row)
    {
        var header = block.Points[point];
        var rows = block.SourceRows[header.FirstReading..(header.FirstReading + header.Readings)];
        return rows.IndexOf(row) is >= 0 and var reading
            ? reading
            : throw Refusals.Invalid($"Point {header.Label} has no reading in row {row}. " + (rows.Length == 0
                ? "All its readings are excluded."
                : $"Its readings are in rows {string.Join(", ", rows.Take(20))}{(rows.Length > 20 ? " and more" : "")}."));
    }
}

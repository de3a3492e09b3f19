namespace FanGrid.Files;

/// <summary>Settles each column's decimal mark: by declaration, by its own numbers, or by those of the other columns.</summary>
internal static class DecimalMarks
{
    /// <returns>The mark of each column of the table.</returns>
    /// <exception cref="InputException">Nothing shows whether a number such as 1,450 has decimals or thousands.</exception>
    public static Dictionary<int, char> Settle(Table table, IReadOnlyList<ColumnSurvey> columns, List<Finding> findings)
    {
        var proven = columns.Select(column => column.ProvenMark).OfType<char>().Distinct().ToList();
        return columns.DistinctBy(column => column.Heading.Index)
            .ToDictionary(column => column.Heading.Index, column => table.DeclaredMark ?? column.ProvenMark ?? Infer(column));

        char Infer(ColumnSurvey column)
        {
            if (column.Ambiguous is not var (row, text, number))
            {
                return proven.FirstOrDefault('.');
            }

            var written = Math.Abs(number.WithPoint) < Math.Abs(number.WithComma) ? '.' : ',';
            var place = $"{table.Locate(row, row)}, {column.Heading}";

            // LabVIEW writes no thousands marks, and nor does a comma-separated file that shows no decimal comma.
            if (table.IsLvm || (written == '.' && table.Separator == ',' && !proven.Contains(',')))
            {
                return written;
            }

            if (proven is not [var mark])
            {
                throw new InputException(
                    [$"{place}: {text.Quoted()} could mean {number.WithPoint} or {number.WithComma}, and the other numbers do not "
                    + $"show which. Set {ReadingsOptions.Setting("decimal", "point")}, or comma."]);
            }

            if (mark != written)
            {
                findings.Add(
                    FileFindings.Note($"{place}: {text.Quoted()} was read as {number.With(mark)}, because the other columns have decimal "
                    + $"{(mark == '.' ? "points" : "commas")}. If that is wrong, write this column as they are written."));
            }

            return mark;
        }
    }
}

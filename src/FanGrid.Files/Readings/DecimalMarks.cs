using FanGrid.Metrology;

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
            var place = new InputPlace(table.File) { Row = row, Column = column.Heading.Text, IsTransposed = table.IsTransposed };

            // LabVIEW writes no thousands marks, and nor does a comma-separated file that shows no decimal comma.
            if (table.IsLvm || (written == '.' && table.Separator == ',' && !proven.Contains(',')))
            {
                return written;
            }

            if (proven is not [var mark])
            {
                var example = ReadingsOptions.Setting("decimal", "point");
                throw new InputException(place, Phrase.Of("rows.two_meanings", text.Quoted(), number.WithPoint, number.WithComma, example));
            }

            if (mark != written)
            {
                var marks = Phrase.Of(mark == '.' ? "rows.points" : "rows.commas");
                findings.Add(FileFindings.Note(place, Phrase.Of("rows.decimal_mark_taken", text.Quoted(), number.With(mark), marks)));
            }

            return mark;
        }
    }
}

namespace FanGrid.Files;

/// <summary>Finds what separates the cells of a text file.</summary>
internal static class Separators
{
    /// <summary>In order of preference: a comma is the likeliest to be there for another reason.</summary>
    private static ReadOnlySpan<byte> Candidates => "\t;,|"u8;

    public static byte Of(byte[] sample, string file)
    {
        if (sample.AsSpan().TrimStart((byte)'"') is [(byte)'s' or (byte)'S', _, _, (byte)'=', var declared and < 0x80, ..] start
            && System.Text.Ascii.EqualsIgnoreCase(start[..3], "sep"u8) && declared is not ((byte)'\r' or (byte)'\n' or (byte)'"'))
        {
            return declared;
        }

        byte[] present = [.. Candidates.ToArray().Where(candidate => sample.AsSpan().Contains(candidate)),
            .. HasSpacedNumbers(sample) ? " "u8 : []];
        return present.Length switch
        {
            0 => (byte)',',
            1 => present[0],
            _ => present.MaxBy(candidate => BytesInNumbers(sample, candidate, file)),
        };
    }

    /// <summary>True if a number follows another after nothing but spaces.</summary>
    private static bool HasSpacedNumbers(ReadOnlySpan<byte> text)
    {
        while (text.IndexOf((byte)' ') is >= 0 and var space)
        {
            var rest = text[space..].TrimStart((byte)' ');
            if (text[..space] is [.., >= (byte)'0' and <= (byte)'9']
                && rest is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+', ..])
            {
                return true;
            }

            text = rest;
        }

        return false;
    }

    /// <summary>The right separator leaves whole numbers in the cells; a wrong one leaves them in pieces or in lumps.</summary>
    private static int BytesInNumbers(byte[] sample, byte separator, string file)
    {
        var text = new MemoryStream(sample);
        using RowSource rows = separator == ' ' ? new SpacedRows(text, file, usualCells: 0) : new DelimitedRows(text, separator, file);
        var bytes = 0;
        try
        {
            for (var count = 0; count < 2 * Limits.RowsAboveHeader && rows.MoveNext(); count++)
            {
                for (var column = 0; column < rows.Current.Width && rows.Current.Width > 1; column++)
                {
                    bytes += CellNumber.IsQuantity(rows.Current, column) ? rows.Current[column].Length : 0;
                }
            }
        }
        catch (InputException)
        {
            // The sample may end inside a quoted cell. A true fault is met again when the file is read.
        }

        return bytes;
    }
}

using System.Text;
using FanGrid.Metrology;

namespace FanGrid.Files;

/// <summary>Opens a CSV, TSV, text, LabVIEW, XML or HTML file in whatever encoding it has.</summary>
internal static class TextTable
{
    private const int SampleBytes = 1 << 16;

    public static List<Sheet> Sheets(ReadingsSource source, FileScan scan, ReadingsOptions options, List<Finding> findings)
    {
        var (file, open) = source;
        var encoding = EncodingOf(file, scan.Encodings, options, findings);
        var sample = new byte[Math.Min(SampleBytes, 3 * scan.Length)];
        using (var text = OpenAsUtf8())
        {
            Array.Resize(ref sample, text.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false));
        }

        if (MarkupTables.IsMarkup(sample))
        {
            using var markup = scan.Length <= Limits.MarkupBytes ? OpenAsUtf8() : throw MarkupTables.TooLarge(file);
            return MarkupTables.Sheets(markup, sample, file);
        }

        return [new Sheet("", LvmRows.IsLvm(sample) ? Lvm() : Delimited())];

        Table Lvm()
        {
            var separator = LvmRows.SeparatorOf(sample);
            return new Table(file, () => new LvmRows(new DelimitedRows(OpenAsUtf8(), separator, file, hasQuotes: false), file))
            {
                DeclaredMark = options.DecimalMark ?? LvmRows.DecimalMarkOf(sample),
                IsLvm = true,
            };
        }

        Table Delimited()
        {
            var separator = (byte?)options.Separator ?? Separators.Of(sample, file);
            var cells = separator == ' ' ? SpacedRows.UsualCells(sample, file) : 0;
            return new Table(
                file, () => separator == ' ' ? new SpacedRows(OpenAsUtf8(), file, cells) : new DelimitedRows(OpenAsUtf8(), separator, file))
            {
                DeclaredMark = options.DecimalMark,
                Separator = (char)separator,
            };
        }

        Stream OpenAsUtf8()
        {
            var stream = new FixedLengthStream(open(), scan.Length, file);
            stream.ReadExactly(stackalloc byte[scan.Encodings.MarkLength]);
            return encoding is UTF8Encoding ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
        }
    }

    private static Encoding EncodingOf(string file, EncodingDetector detector, ReadingsOptions options, List<Finding> findings)
    {
        // A byte-order mark, or valid UTF-8, is stronger evidence than a setting that was written for an older file.
        if (options.Encoding is { } stated && (detector.IsGuess || detector.Result is null))
        {
            return stated;
        }

        var setting = ReadingsOptions.Setting("encoding", "windows-1256");
        var encoding = detector.Result ?? throw Refusal.Of(file, detector.IsBinary
            ? Phrase.Of("table.unknown_kind")
            : Phrase.Of("table.unknown_encoding", setting));
        if (detector.IsGuess)
        {
            findings.Add(FileFindings.Note(
                file, Phrase.Of("table.encoding_guessed", encoding.WebName, setting)));
        }

        return encoding;
    }
}

using System.Text;

namespace FanGrid.Files.Tests;

/// <summary>
/// Damaged files must be read or refused with a message: never another exception, a hang, or a NaN that no error explains.
/// </summary>
public class FuzzTests
{
    private static readonly string[] Splinters =
    [
        ",", ";", "\t", "\n", "\r", "\n\n", "\"", "'", "[", "]", "{", "}", "(", ")", ": ", "- ", "&a ", "*a", "!", "#", "%", ".", "-", "e",
        "0", "1", " ", "/", "\\",
        "1e400", "99999999999", "−", "۵", "\0", "\uFEFF", "平均", "mean", "point", "curve", "time", "nozzles", "单位", "name", "speed", "sep=",
        "X_Value",
        "Channels", "***End_of_Header***", "<<: ", "? ", "|", "---",
    ];

    private static int Rounds => Fuzzer.Rounds;

    [Fact]
    public Task Damaged_text_tables() => Fuzz(seed: 1, Rounds, random =>
    {
        string[] originals =
        [
            Clean,
            $"Title\n{Join(FirstRowOnly(0), ";").Replace('.', ',')}\nmean;1;2;3\n",
            Join(Cells[0].Select((_, column) => Cells.Select(row => row[column])), "\t"),
            $"LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\nChannels\t9\n***End_of_Header***\n"
                + $"X_Value\t{Join(Cells, "\t").Replace("\n", "\n0\t")}",
        ];
        var encoding = random.Next(8) switch { 0 => Encoding.Unicode, 1 => CodePage(54936), _ => Encoding.UTF8 };
        var bytes = encoding.GetBytes(Damaged(originals[random.Next(originals.Length)], random));
        Read(random.Next(10) == 0 ? Flipped(bytes, random) : bytes);
    });

    [Fact]
    public Task Damaged_workbooks() => Fuzz(seed: 2, Rounds / 5, random =>
    {
        var book = new WorkbookBuilder().Sheet("a", FirstRowOnly(0), ["A2:A4", "A5:A7", "B2:C3"]);
        Read(random.Next(3) == 0 ? Flipped(book.ToBytes(), random) : book.ToBytes(xml =>
            xml.Insert(random.Next(xml.Length), $"{random.Next(1000)}")));
    });

    [Fact]
    public Task Damaged_campaigns() => Fuzz(seed: 3, Rounds, random => Parse(Damaged(
        $"{Yaml}readings: {{file: a, encoding: gbk}}\ncolumns: {{a: \"speed [rpm]\"}}\n"
        + $"constants: {{barometer: 1,2 bar}}\nabout: {{a: &a [1, 2], b: *a}}", random)));

    [Fact]
    public Task Damaged_markup_and_spaced_tables() => Fuzz(seed: 4, Rounds, random =>
    {
        string Rows(string row, string before, string after) =>
            string.Concat(Cells.Select(cells => $"<{row}>{string.Concat(cells.Select(cell => before + cell + after))}</{row}>"));
        string[] originals =
        [
            Join(Cells.Select(row => row.Select(cell => cell.Replace(" ", "").PadRight(28))), " "),
            $"<html><body><table>{Rows("tr", "<td colspan=1 rowspan=1>", "</td>")}</table></body></html>",
            "<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet' "
                + "xmlns:ss='urn:schemas-microsoft-com:office:spreadsheet'><Worksheet ss:Name='a'><Table>"
                + $"{Rows("Row", "<Cell ss:MergeAcross='0'><Data ss:Type='String'>", "</Data></Cell>")}</Table></Worksheet></Workbook>",
        ];
        Read(Encoding.UTF8.GetBytes(Damaged(originals[random.Next(originals.Length)], random)));
    });

    [Fact]
    public Task Damaged_TDMS_files()
    {
        var original = Tdms();
        Assert.Equal(3, Open(original).PointCount);
        return Fuzz(seed: 5, Rounds, random => Read(Fuzzer.Damaged(original, random)));
    }

    private static Task Fuzz(int seed, int rounds, Action<Random> attempt) =>
        Fuzzer.RunAsync(seed, rounds, error => error is InputException, attempt);

    /// <summary>The clean table in two segments, of which the second has only values.</summary>
    private static byte[] Tdms()
    {
        const int HasDescription = 0x06, HasValues = 0x08, DoubleType = 10, StringType = 0x20;
        static byte[] Text(string text) => [.. BitConverter.GetBytes(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)];
        static byte[] Numbers(params int[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];
        static byte[] Values(string[][] rows) =>
            [.. Cells[0].SelectMany((_, column) => rows.SelectMany(row => BitConverter.GetBytes(double.Parse(row[column]))))];
        static byte[] Segment(int flags, byte[] description, byte[] values) =>
            [.. "TDSm"u8, .. Numbers(flags, 4713, description.Length + values.Length, 0, description.Length, 0), .. description, .. values];

        var channels = Cells[0].SelectMany(header => (byte[])
        [
            .. Text($"/'test'/'{header.Split(' ')[0]}'"), .. Numbers(20, DoubleType, 1, 3, 0, 1),
            .. Text("unit_string"), .. Numbers(StringType), .. Text(header.Split(' ').ElementAtOrDefault(1)?.Trim('[', ']') ?? ""),
        ]);
        return
        [
            .. Segment(HasDescription | HasValues, [.. Numbers(Cells[0].Length), .. channels], Values(Cells[1..4])),
            .. Segment(HasValues, [], [.. Values(Cells[4..7]), .. Values(Cells[7..])]),
        ];
    }

    private static void Read(byte[] bytes)
    {
        var file = Open(bytes);
        var blocks = file.Blocks().ToList();
        Assert.Equal(file.PointCount, blocks.Sum(block => block.Points.Length));
        Assert.All(blocks, block => Assert.All(block.Points.Index(), point => Assert.True(
            point.Item.Findings.Any(finding => finding.Severity == Severity.Error)
                || !block.ValuesOf(point.Index).ToArray().Any(double.IsNaN))));
    }

    private static string Damaged(string text, Random random) => Fuzzer.Damaged(text, Splinters, random);

    private static byte[] Flipped(byte[] bytes, Random random)
    {
        bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return bytes;
    }
}

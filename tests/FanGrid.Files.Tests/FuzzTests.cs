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

    /// <summary>Set FANGRID_FUZZ_ROUNDS for a longer run.</summary>
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("FANGRID_FUZZ_ROUNDS") ?? "1500");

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

    /// <summary>The wait is a hundred times what the rounds need, so only a hang can exhaust it.</summary>
    private static Task Fuzz(int seed, int rounds, Action<Random> attempt) => Task.Run(() =>
    {
        var (random, accepted) = (new Random(seed), 0);
        for (var round = 0; round < rounds; round++)
        {
            try
            {
                attempt(random);
                accepted++;
            }
            catch (InputException refusal)
            {
                Assert.NotEmpty(refusal.Problems);
            }
        }

        // Damage that is always fatal, or never, would test little.
        Assert.InRange(accepted, 1, rounds - 1);
    }).WaitAsync(TimeSpan.FromSeconds(120 + rounds / 10.0));

    private static void Read(byte[] bytes)
    {
        var file = Open(bytes);
        var blocks = file.Blocks().ToList();
        Assert.Equal(file.PointCount, blocks.Sum(block => block.Points.Length));
        Assert.All(blocks, block => Assert.All(block.Points.Index(), point => Assert.True(
            point.Item.Findings.Any(finding => finding.Severity == Severity.Error)
                || !block.ValuesOf(point.Index).ToArray().Any(double.IsNaN))));
    }

    private static string Damaged(string text, Random random)
    {
        for (var edits = random.Next(1, 6); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            var length = Math.Min(text.Length - at, random.Next(4) == 0 ? random.Next(120) : random.Next(4));
            text = random.Next(3) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
                _ => text.Remove(at, length).Insert(at, Splinters[random.Next(Splinters.Length)]),
            };
        }

        return text;
    }

    private static byte[] Flipped(byte[] bytes, Random random)
    {
        bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return bytes;
    }
}

using System.Buffers.Binary;
using System.Text;

namespace FanGrid.Files.Tests;

public class LimitTests
{
    [Fact]
    public void YAML_over_a_megabyte_is_refused()
    {
        var text = $"{Yaml}#{new string('x', 1 << 20)}";

        Assert.Contains("limit of 1 MB", RefusedYaml(text));
        Assert.Contains("limit of 1 MB",
            Assert.Throws<InputException>(() => CampaignText.Decode(new MemoryStream(Encoding.UTF8.GetBytes(text)), "a")).Message);
    }

    [Fact]
    public void YAML_may_have_32_levels_and_no_more()
    {
        Assert.Equal("x", Parse(Nested(30)).About[0].Text);
        Assert.Contains("limit of 32 levels", RefusedYaml(Nested(31)));
        Assert.Contains("limit of 32 levels", RefusedYaml(Nested(400_000)));

        static string Nested(int lists) => $"{Yaml}about: {{a: {new string('[', lists)}x{new string(']', lists)}}}";
    }

    [Theory]
    [InlineData(10, "Aliases (*name) expand the file")]
    [InlineData(1, "limit of 32 levels")]
    public void Aliases_count_as_what_they_stand_for(int width, string cause)
    {
        var levels = Enumerable.Range(1, 40)
            .Select(level => $"  a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", width))}]\n");

        Assert.Contains(cause, RefusedYaml($"{Yaml}about:\n  a0: &a0 x\n{string.Concat(levels)}"));
    }

    [Fact]
    public void Aliases_cannot_multiply_a_long_text() => Assert.Contains(
        "Aliases (*name) expand the file",
        RefusedYaml($"{Yaml}about:\n  a: &a {new string('x', 400_000)}\n  b: [{string.Concat(Enumerable.Repeat("*a,", 100_000))}]"));

    [Fact]
    public void A_table_may_be_as_wide_as_a_spreadsheet_and_use_2000_columns()
    {
        var grid = Cells.Select(
            (row, i) => row[..^1].Concat(Enumerable.Range(1, 2000).Select(n => i == 0 ? $"outlet_pressure_{n} [Pa]" : "1")));

        AssertSameAsClean(Open(Join(Widened(16_384))));
        AssertSameAsClean(Open(new WorkbookBuilder().Sheet("a", Widened(2500)).ToBytes()));
        Assert.Contains("more than 16384 columns", Refused(Join(Widened(16_385))));
        Assert.Contains("More than 2000 columns are used", Refused(Join(grid)));

        static IEnumerable<IEnumerable<string>> Widened(int width) =>
            Cells.Select((row, i) => row.Concat(Enumerable.Range(0, width - row.Length).Select(n => i == 0 ? $"spare{n}" : "1")));
    }

    [Fact]
    public void A_line_may_have_a_megabyte_and_no_more()
    {
        AssertSameAsClean(Open($"{new string('x', 1 << 20)}\n{Clean}"));
        Assert.Contains("row 11: The line is longer than the limit of 1 MB", Refused($"{Clean}{new string('x', (1 << 20) + 1)}\n"));
    }

    [Fact]
    public void A_workbook_that_would_unpack_past_2_GB_is_refused_unopened()
    {
        var book = new WorkbookBuilder().Sheet("a", Cells).ToBytes();
        var lastEntry = book.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteUInt32LittleEndian(book.AsSpan(lastEntry + 24), 3_000_000_000);

        Assert.Contains("limit of 2 GB", Assert.Throws<InputException>(() => Open(book)).Message);
    }

    /// <summary>Passes stand for time, and blocks and allocations for memory: neither depends on how busy the machine is.</summary>
    [Fact]
    public void Ten_times_the_points_take_the_same_passes_in_blocks_of_the_same_size()
    {
        var (small, large) = (Measure(5_000), Measure(50_000));

        Assert.Equal(small.Opens, large.Opens);
        Assert.Equal((4096, 4096), (small.LargestBlock, large.LargestBlock));
        Assert.InRange(large.AllocatedAPoint, 0, small.AllocatedAPoint);

        static (int Opens, int LargestBlock, long AllocatedAPoint) Measure(int points)
        {
            var rows = Enumerable.Range(2, 2 * points).Select(row => $"{row / 2},1004.12,21.4,46.5,1468,25.31,762.4,846,861.3\r\n");
            var (bytes, opens, before) =
                (Encoding.UTF8.GetBytes($"{Header}\r\n{string.Concat(rows)}"), 0, GC.GetAllocatedBytesForCurrentThread());
            var blocks = ReadingsFile.Open(Parse(Yaml), Reopen, "a").Blocks()
                .Select(block => (block.FirstPoint, block.Points.Length, LastRow: block.SourceRows[^1])).ToList();

            Assert.Equal((points, 2 * points + 1), (blocks[^1].FirstPoint + blocks[^1].Length, blocks[^1].LastRow));
            return (opens, blocks.Max(block => block.Length), (GC.GetAllocatedBytesForCurrentThread() - before) / points);

            Stream Reopen()
            {
                opens++;
                return new MemoryStream(bytes);
            }
        }
    }

    private static string RefusedYaml(string yaml) => Assert.Throws<InputException>(() => Parse(yaml)).Message;
}

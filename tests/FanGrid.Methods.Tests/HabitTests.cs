using System.Text;
using FanGrid.Files;

namespace FanGrid.Methods.Tests;

/// <summary>A tidy campaign keeps its results when it is written down in any mix of the habits that labs have.</summary>
public class HabitTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_mix_of_habits_keeps_the_results(int seed)
    {
        for (var round = 0; round < 25; round++)
        {
            var sheet = new HabitSheet(new Random(100 * seed + round));
            var tidy = Reduce(sheet.Tidy());
            var written = sheet.WithHabits();
            var shown = $"{written.Campaign}\n{string.Join('\n', written.Files.Select(file => $"--- {file.Name}\n{file.Text}"))}";

            var fault = Record.Exception(() => AssertSame(tidy, Reduce(written), sheet.KeepsUncertainty));

            Assert.True(fault is null, $"{fault?.Message}\n{shown}");
        }
    }

    private static void AssertSame(PointResult[] tidy, PointResult[] points, bool keepsUncertainty)
    {
        Assert.Equal(tidy.Length, points.Length);
        foreach (var (want, got) in tidy.Zip(points))
        {
            Assert.True(got.Status != PointStatus.Rejected, string.Join(" ", got.Findings.Select(finding => finding.Message)));
            foreach (var name in want.ResultNames)
            {
                Assert.Equal(1, got[name].Value / want[name].Value, 1e-9);
                Assert.True(!keepsUncertainty || Math.Abs(got[name].StandardUncertainty / want[name].StandardUncertainty - 1) < 1e-6, name);
            }
        }
    }

    private static PointResult[] Reduce(WrittenTest test)
    {
        var campaign = CampaignParser.Parse(new CampaignText(test.Campaign, "campaign.yaml"));
        var readings = ReadingsFile.Open(
            campaign,
                [.. test.Files.Select(file => new ReadingsSource(file.Name, () => new MemoryStream(Encoding.UTF8.GetBytes(file.Text))))]);
        var block = PointBlock.FromBytes(readings.Blocks().Single().ToBytes());

        Assert.Equal(readings.PointCount, block.Points.Length);
        return campaign.Prepare(block.Layout).Reduce(block, ResultDetail.Values).Points;
    }
}

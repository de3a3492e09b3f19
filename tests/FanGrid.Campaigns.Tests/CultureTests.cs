using System.Globalization;
using System.Text;

namespace FanGrid.Campaigns.Tests;

/// <summary>German has a decimal comma, Persian has its own digits, minus and calendar, and Turkish has its own capital of i.</summary>
public class CultureTests
{
    private static readonly string[] Campaigns =
    [
        .. new[] { Repository.PathOf("examples"), Repository.PathOf("tests", "inputs") }
            .SelectMany(folder => Directory.GetFiles(folder, "campaign.yaml", SearchOption.AllDirectories))
            .Order(StringComparer.Ordinal),
    ];

    [Theory]
    [InlineData("de-DE")]
    [InlineData("fa-IR")]
    [InlineData("tr-TR")]
    public async Task Results_reports_and_refusals_do_not_follow_the_hosts_culture(string name)
    {
        var culture = CultureInfo.GetCultureInfo(name);
        Assert.NotEqual("5.2", 5.2.ToString(culture));
        foreach (var path in Campaigns)
        {
            Assert.Equal(await OutputAsync(path, CultureInfo.InvariantCulture), await OutputAsync(path, culture));
        }
    }

    [Fact]
    public void One_point_is_told_alike_in_German_and_the_culture_is_given_back()
    {
        var german = CultureInfo.GetCultureInfo("de-DE");
        CultureInfo.CurrentCulture = german;
        var campaign = Campaign.FromJson("""{"rig": {"method": "curve"}}""");

        var point = campaign.Reduce([new("volume_flow", "m3/s", -5.2), new("fan_pressure", "Pa", 500), new("density", "kg/m3", 1.2)]);

        Assert.Contains(point.Findings, finding => finding.Arguments.Contains("-5.2 m3/s"));
        Assert.Same(german, CultureInfo.CurrentCulture);
    }

    private static async Task<string> OutputAsync(string path, CultureInfo culture)
    {
        CultureInfo.CurrentCulture = culture;
        try
        {
            var results = CampaignResults.Reduce(path);
            using var output = new MemoryStream();
            await results.WriteAsync(output, ResultFormat.Json);
            await results.WriteAsync(output, ResultFormat.Csv);
            await results.WriteAsync(output, ResultFormat.Html, new ReportStyle { Language = "zh" });
            var duties = results.Curves.SelectMany(curve => curve.Duty.Values);
            return string.Join('\n', Encoding.UTF8.GetString(output.ToArray()), results.ToTable(), string.Join(' ', duties));
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }
}

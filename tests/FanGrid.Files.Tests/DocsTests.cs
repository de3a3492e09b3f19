namespace FanGrid.Files.Tests;

/// <summary>Holds docs/files.md to what is read.</summary>
public class DocsTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs", "files.md"));

    [Fact]
    public void Every_unit_is_listed()
    {
        var table = Page[Page.IndexOf("## Units")..Page.IndexOf("## Limits")].Split([' ', ',', ';', '|']);

        Assert.Empty(Enum.GetValues<Dimension>().SelectMany(UnitTable.Of).Select(unit => unit.Symbol).Except([.. table, "%"]));
    }

    [Fact]
    public void The_examples_are_read()
    {
        var rig = string.Join('\n', Yaml.Split('\n')[3..8]);

        Assert.Equal("007", CampaignParser.Parse(new CampaignText(Block("yaml"), "campaign.yaml", rig, "rig.yaml")).Serial);
        Assert.Equal(2, Assert.Single(Open(Block("csv")).Points()).Readings);

        static string Block(string language) => Page.Split($"```{language}\n")[1].Split("```")[0];
    }
}

namespace FanGrid.Files.Tests;

/// <summary>
/// One description of each key drives the reading, the schemas and the reference pages. After a change, run these tests with
/// FANGRID_ACCEPT=1 to write the schemas and the pages anew.
/// </summary>
public class KeyTests
{
    private const int Drafts = 600;

    public static TheoryData<string> Methods => [.. Standards.Names];

    [Fact]
    public void The_schemas_and_the_reference_pages_are_those_that_the_descriptions_give()
    {
        (string Path, string Text)[] files =
        [
            (Repository.PathOf("docs", "schema", "campaign.schema.json"), SchemaWriter.Campaign()),
            (Repository.PathOf("docs", "schema", "rig.schema.json"), SchemaWriter.Rig()),
            (Repository.PathOf("docs", "keys.md"), KeyPages.Keys()),
            (Repository.PathOf("docs", "channels.md"), KeyPages.Channels()),
        ];
        if (Environment.GetEnvironmentVariable("FANGRID_ACCEPT") == "1")
        {
            Array.ForEach(files, file => File.WriteAllText(file.Path, file.Text));
        }

        Assert.All(files, file => Assert.Equal(file.Text, File.ReadAllText(file.Path)));
    }

    /// <summary>Reading a key that has no description throws, so that direction is held by the same drafts.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void Each_described_key_is_read_under_exactly_the_conditions_that_it_states(string method)
    {
        var standard = Standards.Named(method);
        var random = new Random(16);
        var offered = new HashSet<KeyUse>();
        var read = new HashSet<KeyUse>();
        for (var i = 0; i < Drafts; i++)
        {
            var draft = new RandomDraft(random, standard);
            var asked = KeysAsked(draft);
            offered.UnionWith(draft.Uses);
            read.UnionWith(draft.Uses.Where(use => asked.Contains(use.Path)));
        }

        // The keys of a column are read with the readings, and a method that has no curves has no reference for them.
        var unread = offered.Where(use => use.Applies && !read.Contains(use) && !use.Path.Contains(".columns.", StringComparison.Ordinal))
            .Where(use => standard.CampaignKeys.Contains(ConversionKeys.Convert)
                || !use.Path.Contains(".reference", StringComparison.Ordinal));
        Assert.Empty(unread);
        Assert.DoesNotContain(read, use => !use.Applies);
    }

    [Fact]
    public void A_problem_has_its_key_its_arguments_and_the_path_of_its_setting()
    {
        var text = new CampaignText(Yaml.Replace("630 mm", "-630 mm", StringComparison.Ordinal), "campaign.yaml");

        var problem = Assert.Throws<InputException>(() => CampaignParser.Parse(text)).Details[0];

        Assert.Equal("settings.out_of_bounds", problem.Key);
        Assert.Equal(["-630 mm", "above zero"], problem.Arguments);
        Assert.Equal("campaign.yaml", problem.Place!.File);
        Assert.StartsWith("campaign.fan.", problem.Place.KeyPath, StringComparison.Ordinal);
        Assert.Contains("630 mm", Yaml.Split('\n')[problem.Place.Line!.Value - 1], StringComparison.Ordinal);
        Assert.EndsWith("“-630 mm”必须为正值。", problem.Text.In("zh"), StringComparison.Ordinal);
    }

    private static HashSet<string> KeysAsked(RandomDraft draft)
    {
        var problems = new SettingProblems();
        ReadingsOptions.Bind(draft.Campaign.Find("readings"), problems);
        var error = Record.Exception(() => Campaign.Bind(draft.Campaign, draft.Rig, problems));
        Assert.True(error is null or InputException, error?.ToString());
        return [.. problems.KeysAsked];
    }
}

namespace FanGrid.Testing;

/// <summary>A copy of a reference case that a test may change. Its readings are made up.</summary>
internal sealed class TestCampaign
{
    public const string RigId = "rig-a2";

    private TestCampaign(string folder) => Folder = folder;

    public string Folder { get; }

    public string CampaignPath => Path.Combine(Folder, "campaign.yaml");

    public string RigPath => Path.Combine(Folder, "rig.yaml");

    public string ReadingsPath => Path.Combine(Folder, "readings.csv");

    /// <summary>An outlet chamber with a wall of nozzles, one conversion and a guarantee.</summary>
    public static TestCampaign CopyTo(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var name in new[] { "campaign.yaml", "rig.yaml", "readings.csv" })
        {
            File.Copy(Repository.PathOf("tests", "cases", "a-outlet-chamber-nozzles", name), Path.Combine(folder, name));
        }

        return new TestCampaign(folder);
    }

    public TestCampaign Replace(string file, string text, string by)
    {
        var path = Path.Combine(Folder, file);
        var before = File.ReadAllText(path);
        Assert.Contains(text, before);
        File.WriteAllText(path, before.Replace(text, by));
        return this;
    }

    /// <summary>Adds conversions to other speeds.</summary>
    public TestCampaign WithMoreConversions(int count) => Replace(
        "campaign.yaml",
        "convert:\n",
        $"convert:\n{string.Concat(Enumerable.Range(0, count).Select(n => $"- {{name: c{n}, speed: {2800 + n} rpm, density: 1.2 kg/m3}}\n"))}");

    /// <summary>Repeats the points that have a flow, under the labels 1 to <paramref name="points"/>, and drops the guarantee.</summary>
    public TestCampaign WithPoints(int points)
    {
        var lines = File.ReadAllLines(ReadingsPath);
        var groups = lines.Skip(1).Select(line => line.Split(',', 2)).GroupBy(cells => cells[0], cells => cells[1]).Skip(1).ToList();
        File.WriteAllLines(
            ReadingsPath,
            Enumerable.Range(0, points).SelectMany(n => groups[n % groups.Count].Select(rest => $"{n + 1},{rest}")).Prepend(lines[0]));
        File.WriteAllLines(CampaignPath, File.ReadAllLines(CampaignPath).TakeWhile(line => line != "guarantee:"));
        return this;
    }
}

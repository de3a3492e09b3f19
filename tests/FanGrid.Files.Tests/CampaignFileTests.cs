using System.Text;

namespace FanGrid.Files.Tests;

public class CampaignFileTests
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Repository.PathOf("tests", "cases")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_reference_case_is_read_with_nothing_to_remark(string name)
    {
        var readings = CampaignFile.Open(Repository.PathOf("tests", "cases", name, "campaign.yaml")).OpenReadings();

        Assert.Empty(readings.Findings);
        Assert.Empty(readings.Points().SelectMany(point => point.Findings));
        Assert.Equal(readings.PointCount, readings.Points().Length);
    }

    [Theory]
    [InlineData("630 mm", "630mm")]
    [InlineData("630 mm", "６３０　ｍｍ")]
    [InlineData("630 mm", "0,63 m")]
    [InlineData("{diameter: 500 mm}", "{diameter: 0,5 m}")]
    [InlineData("2400 mm", "2 400 MM")]
    [InlineData("1.2 kg/m3", "1,2 kg/m³")]
    [InlineData("[0.5 %, 2 Pa]", "[0,5 %, 2 Pa]")]
    [InlineData("type: nozzles, side: outlet", "Type: NOZZLES, SIDE: Outlet")]
    [InlineData("impeller_diameter: ", "Impeller Diameter:\u00A0")]
    [InlineData("inlet: {diameter: 500 mm}\n  outlet: {diameter: 500 mm}", "inlet: &round {diameter: 500 mm}\n  outlet: {<<: *round}")]
    [InlineData("\n", "\r")]
    public void Another_spelling_gives_the_same_results(string clean, string typed)
    {
        var yaml = Yaml.Replace("  category:", "  instruments: {meter_dp: {uncertainty: [0.5 %, 2 Pa]}}\n  category:")
            + "convert: [{name: catalogue, speed: 1450 rpm, density: 1.2 kg/m3}]\n";
        var block = Open(Clean).Blocks().Single();

        Assert.Contains(clean, yaml);
        Assert.Equal(Results(yaml), Results(yaml.Replace(clean, typed)));

        Estimate[] Results(string text) =>
            Parse(text).Prepare(block.Layout).Reduce(block, ResultDetail.Values).Points[0].Estimates.ToArray();
    }

    [Theory]
    [InlineData("utf-8", "风机 Größe")]
    [InlineData("utf-16", "风机 Größe")]
    [InlineData("gb2312", "离心通风机型式试验")]
    [InlineData("windows-1252", "Größe 630, Prüfstand São João")]
    public void Names_survive_every_encoding(string name, string text)
    {
        var encoding = EncodingDetector.Named(name)!;
        var bytes = new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(Yaml.Replace("twin", text))]);

        Assert.Equal(text, Parse(CampaignText.Decode(bytes, "campaign.yaml")).Name);
    }

    [Theory]
    [InlineData("007")]
    [InlineData("1e3")]
    [InlineData("1.50")]
    [InlineData("no")]
    public void A_serial_is_kept_as_typed(string serial) => Assert.Equal(serial, Parse($"{Yaml}  serial: {serial}").Serial);

    [Fact]
    public void All_problems_are_listed_at_once_with_line_and_column()
    {
        var yaml = Yaml.Replace("630 mm", "630").Replace("2400 mm", "2,400 mm").Replace("category", "catagory")
            + "readings: {file: a.csv, shet: 2}\nconstants: {barometre: 1004 hPa}\ncolumns: {dp: \"meter_dp [kg]\"}";
        var problems = Assert.Throws<InputException>(() => Parse(yaml)).Problems;

        Assert.Contains(problems, problem => problem.StartsWith("campaign.yaml, line 5, column 3: unknown key 'catagory'"));
        Assert.Contains(problems, problem => problem.Contains("line 7, column 37") && problem.Contains("could mean 2400 or 2.4"));
        Assert.Contains(problems, problem => problem.Contains("line 10, column 22") && problem.Contains("has no unit"));
        Assert.Contains(problems, problem => problem.Contains("line 13") && problem.Contains("Did you mean 'sheet'?"));
        Assert.Contains(problems, problem => problem.Contains("line 14") && problem.Contains("Did you mean 'barometer'?"));
        Assert.Contains(problems, problem => problem.Contains("line 15") && problem.Contains("'kg' is not a unit of meter_dp"));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("name: x\nfan:\n\tmodel: y", "Indent with spaces")]
    [InlineData("```yaml\nname: x\n```", "code fence")]
    [InlineData("name：x", "full-width colon")]
    [InlineData("name: x\n---\nname: y", "second document")]
    [InlineData("name: *x", "put it in quotes")]
    [InlineData("name: x", "lacks 'rig'")]
    [InlineData("rig: rig.yaml", "did not come with the campaign")]
    public void Text_that_is_no_campaign_says_why(string yaml, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(yaml)).Message);

    [Fact]
    public void Files_on_disk_and_their_upload_have_one_hash_that_follows_every_byte()
    {
        var path = Repository.PathOf("tests", "cases", "duct-positive");
        var disk = CampaignFile.Open(Path.Combine(path, "campaign.yaml"));
        var upload = new CampaignText(
            File.ReadAllText(Path.Combine(path, "campaign.yaml")), "a", File.ReadAllText(Path.Combine(path, "rig.yaml")), "b");
        var bytes = File.ReadAllBytes(Path.Combine(path, "readings.csv"));
        var hash = disk.OpenReadings().InputsSha256(disk.Text);

        Assert.Equal(hash, Hash(upload, bytes));
        Assert.NotEqual(hash, Hash(upload, [.. bytes, (byte)'\n']));
        Assert.NotEqual(hash, Hash(upload with { Rig = $"{upload.Rig}\n" }, bytes));

        static string Hash(CampaignText text, byte[] readings) =>
            ReadingsFile.Open(CampaignParser.Parse(text), () => new MemoryStream(readings), "c").InputsSha256(text);
    }

    [Fact]
    public void A_path_written_on_Windows_is_found_and_a_wrong_one_is_named()
    {
        using var folder = new ScratchFolder();
        folder.Write("logs/Run1.CSV", Clean);

        AssertSameAsClean(CampaignFile.Open(folder.Write("a.yaml", $@"{Yaml}readings: logs\run1.csv")).OpenReadings());
        var missing = CampaignFile.Open(folder.Write("b.yaml", $"{Yaml}readings: run2.csv"));
        Assert.Contains("run2.csv: There is no such file", Assert.Throws<InputException>(missing.OpenReadings).Message);
    }

    [Fact]
    public void Rows_that_a_logger_appends_after_hashing_are_not_read()
    {
        var bytes = Encoding.UTF8.GetBytes(Clean);
        var file = ReadingsFile.Open(Parse(Yaml), () => new MemoryStream(bytes), "readings");
        bytes = [.. bytes, .. "4,1004,21"u8];

        AssertSameAsClean(file);
    }

    [Fact]
    public void A_backlog_gives_each_campaign_a_folder_of_its_own()
    {
        using var folder = new ScratchFolder();
        string[] files = ["a/campaign.yaml", "a/x.campaign.yaml", "a/x/campaign.yaml", "b/Campaign.YML", "b/rig.yaml", "b/oldcampaign.yaml",
            ".git/campaign.yaml"];
        Array.ForEach(files, file => folder.Write(file, ""));
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(folder.PathOf("b", "loop"), folder.Root);
        }

        Assert.Equal(["a", "a/x", "a/x-2", "b"], Backlog.Find(folder.Root).Select(entry => entry.OutputFolder));
    }
}

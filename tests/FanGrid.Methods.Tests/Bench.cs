using System.Text;
using FanGrid.Files;

namespace FanGrid.Methods.Tests;

/// <summary>A reference case that a test changes in one respect, and then reduces from its files.</summary>
internal sealed record Bench(string CampaignText, string RigText, string[][] Table)
{
    public Campaign Campaign => CampaignParser.Parse(new CampaignText(CampaignText, "campaign.yaml", RigText, "rig.yaml"));

    public PointResult[] Points => Reduction.Reduce(Block, ResultDetail.Full).Points;

    public PointResult Point => Points[0];

    public Conclusion Conclusion => Reduction.Conclude(Selected);

    public Reduction Reduction => Campaign.Prepare(Block.Layout);

    public PointBlock Block
    {
        get
        {
            var bytes = Encoding.UTF8.GetBytes(string.Concat(Table.Select(row => string.Join(',', row) + "\n")));
            return ReadingsFile.Open(Campaign, () => new MemoryStream(bytes), "readings.csv").Blocks().Single();
        }
    }

    public PointBlock Selected
    {
        get
        {
            var selection = new PointSelection();
            selection.Add(Block);
            return selection.ToBlock();
        }
    }

    public static Bench Case(string name)
    {
        return new Bench(Read("campaign.yaml"), Read("rig.yaml"),
            [.. Read("readings.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Trim().Split(','))]);

        string Read(string file) => File.ReadAllText(Path.Combine(ReferenceCases.Folder, name, file));
    }

    /// <summary>Replaces text in whichever of the two files has it.</summary>
    public Bench Replace(string old, string replacement)
    {
        Assert.Contains(old, CampaignText + RigText, StringComparison.Ordinal);
        return this with { CampaignText = CampaignText.Replace(old, replacement), RigText = RigText.Replace(old, replacement) };
    }

    public Bench InCampaign(string line) => this with { CampaignText = $"{CampaignText}{line}\n" };

    public Bench InRig(string line) => this with { RigText = RigText.StartsWith('{') ? $"{{{line}, {RigText[1..]}" : $"{RigText}{line}\n" };

    public Bench Only(params string[] points) => this with { Table = [Table[0], .. Table.Where(row => points.Contains(row[0]))] };

    public Bench Rows(int count) => this with { Table = Table[..(count + 1)] };

    /// <summary>Sets a column, with the values repeated down its rows. It replaces one of the same channel.</summary>
    public Bench With(string header, params object[] values) => this with
    {
        Table = [.. Without(header.Split(' ')[0]).Table.Select(
            (row, i) => row.Append(i == 0 ? header : $"{values[(i - 1) % values.Length]}").ToArray())],
    };

    public Bench Without(string channel) =>
        this with { Table = [.. Table.Select(row => row.Where((_, c) => Table[0][c].Split(' ')[0] != channel).ToArray())] };

    public Bench Change(string channel, Func<double, double> change, string? unit = null) =>
        With(unit is null ? Table[0][Column(channel)] : $"{channel} [{unit}]", [.. Values(channel).Select(value => (object)change(value))]);

    public double[] Values(string channel) => [.. Table.Skip(1).Select(row => double.Parse(row[Column(channel)]))];

    public string Problem() => Assert.Throws<InputException>(() => Reduction).Message;

    private int Column(string channel) => Array.FindIndex(Table[0], header => header.Split(' ')[0] == channel);
}

internal static class FindingAssertions
{
    /// <summary>The first finding with a code and some words; there must be one.</summary>
    public static Finding Has(this IEnumerable<Finding> findings, string code, string words = "")
    {
        var found = findings.FirstOrDefault(finding => finding.Code == code && finding.Message.Contains(words, StringComparison.Ordinal));
        Assert.True(found is not null,
            $"No {code} finding with '{words}' among: "
            + $"{string.Join(" | ", findings.Select(finding => $"{finding.Code}: {finding.Message}"))}");
        return found;
    }

    public static void IsRejectedFor(this PointResult point, string words)
    {
        Assert.Equal(Severity.Error, point.Findings.Has("bad-reading", words).Severity);
        Assert.Equal(PointStatus.Rejected, point.Status);
        Assert.Empty(point.ResultNames);
    }

    public static void IsFlaggedFor(this PointResult point, string code, string words = "")
    {
        point.Findings.Has(code, words);
        Assert.Equal(PointStatus.Flagged, point.Status);
        Assert.NotEmpty(point.ResultNames);
    }
}

using System.Text;

namespace FanGrid.Files.Tests;

/// <summary>A small campaign with made-up readings, and ways to save them as labs do.</summary>
internal static class Sample
{
    public const string Yaml = """
        fangrid: 1
        name: twin
        rig:
          method: iso5801
          category: A
          inlet: {type: free}
          outlet: {type: chamber, diameter: 2400 mm}
          flowmeter: {type: nozzles, side: outlet, nozzles: {N1: 250 mm, N2: 200 mm}}
        fan:
          impeller_diameter: 630 mm
          inlet: {diameter: 500 mm}
          outlet: {diameter: 500 mm}

        """;

    public const string Header =
        "point,barometer [hPa],ambient_temperature [degC],humidity [%RH],speed [rpm],torque [N.m],"
        + "meter_dp [Pa],meter_pressure [Pa],outlet_pressure [Pa]";

    public const string Body = """
        1,1004.12,21.4,46.5,1468,25.31,762.4,846,861.3
        1,1004.12,21.5,46.25,1467,25.24,759.8,843.1,858.2
        1,1004.12,21.5,46,1469,25.4,764.1,847.5,862
        2,1004.05,21.6,45.5,1470,23.125,512.6,1046.2,1060.7
        2,1004.05,21.6,45.75,1471,23.2,510.9,1044,1058.9
        2,1004.05,21.7,45,1470,23.08,513.3,1047.8,1062.1
        3,1003.98,21.8,44.5,1474,19.87,250.2,1201.4,1210.5
        3,1003.98,21.8,44.75,1475,19.9,251.7,1203,1212.6
        3,1003.98,21.9,44,1474,19.81,249.5,1199.9,1209.4

        """;

    public const string Clean = $"{Header}\n{Body}";

    /// <summary>The clean table as cells, its header first.</summary>
    public static string[][] Cells => [.. Clean.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];

    public static Campaign Parse(string yaml) => CampaignParser.Parse(new CampaignText(yaml, "campaign.yaml"));

    public static ReadingsFile Open(byte[] bytes, string settings = "") =>
        ReadingsFile.Open(Parse(Yaml + settings), () => new MemoryStream(bytes), "readings");

    public static ReadingsFile Open(string text, string settings = "") => Open(Encoding.UTF8.GetBytes(text), settings);

    public static string Refused(string text, string settings = "") =>
        Assert.Throws<InputException>(() => Open(text, settings).Blocks().Count()).Message;

    public static string Join(IEnumerable<IEnumerable<string>> rows, string separator = ",") =>
        string.Concat(rows.Select(row => $"{string.Join(separator, row)}\n"));

    /// <summary>The table with every reading spelled another way.</summary>
    public static IEnumerable<string[]> Respelled(Func<string, string> spell) =>
        Cells.Select((row, index) => index == 0 ? row : [row[0], .. row[1..].Select(spell)]);

    /// <summary>The table with a column blank wherever it repeats the point above.</summary>
    public static IEnumerable<string[]> FirstRowOnly(int column) =>
        Cells.Select((row, index) => row.Select((cell, i) => i == column && index > 0 && index % 3 != 1 ? "" : cell).ToArray());

    public static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    public static PointHeader[] Points(this ReadingsFile file) => [.. file.Blocks().SelectMany(block => block.Points)];

    public static void AssertSameAsClean(ReadingsFile file, double tolerance = 0)
    {
        var (clean, block) = (Assert.Single(Open(Clean).Blocks()), Assert.Single(file.Blocks()));
        Assert.Equal(3, file.PointCount);
        Assert.Equal(clean.Layout.Columns.Select(column => column.Channel), block.Layout.Columns.Select(column => column.Channel));
        Assert.Equal(
            clean.Points.Select(point => (point.Label, point.Readings)), block.Points.Select(point => (point.Label, point.Readings)));

        // A twin that has times may have been read for less than a minute.
        Assert.DoesNotContain(block.Points.SelectMany(point => point.Findings), finding => finding.Clause != "ISO 5801 20.5");
        Assert.Equal(clean.Values, block.Values, (expected, read) => Math.Abs(expected - read) <= tolerance * Math.Abs(expected));
    }

    public static Finding AssertFinding(ReadingsFile file, Severity severity, string words) =>
        Assert.Single(file.Findings, finding => finding.Severity == severity && finding.Message.Contains(words, StringComparison.Ordinal));
}

using FanGrid.Grains;
using FanGrid.Metrology;

namespace FanGrid.Cli;

/// <summary>Writes a folder tree of made-up campaigns of all four methods.</summary>
internal static class MadeUpBacklog
{
    private const int ReadingsPerPoint = 5;

    // Each made-up rig has its own model to solve, so a backlog takes its campaigns from a few.
    private const int Rigs = 40;

    public static void Write(string folder, int campaigns, int? points, int seed, CancellationToken cancellation)
    {
        if (folder.Length == 0 || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw Refusals.Invalid(
                Phrase.Of("command.backlog_folder", folder));
        }

        var rigs = Enumerable.Range(1, Math.Min(Rigs, campaigns)).Select(number => new MadeUpRig(number, seed)).ToList();
        for (var number = 0; number < campaigns; number++)
        {
            var rig = rigs[number % rigs.Count];
            var own = Directory.CreateDirectory(Path.Combine(folder, rig.Id, $"{number + 1:D6}")).FullName;
            File.WriteAllText(Path.Combine(own, "campaign.yaml"), rig.CampaignText("\"readings\": \"readings.csv\",") + '\n');
            using var csv = new StreamWriter(Path.Combine(own, "readings.csv")) { NewLine = "\n" };
            csv.WriteLine($"point,{string.Join(',', rig.Headers)}");
            for (var row = 0L; row < (long)ReadingsPerPoint * (points ?? rig.Settings); row++)
            {
                cancellation.ThrowIfCancellationRequested();
                var point = row / ReadingsPerPoint;
                csv.WriteLine($"{point + 1},{string.Join(',', rig.Reading((int)(point % rig.Settings)))}");
            }
        }
    }
}

using System.Text;
using FanGrid.Client;
using FanGrid.Files;
using FanGrid.Methods;
using FanGrid.Metrology;

namespace FanGrid.Grains.Tests;

public sealed class FuzzTests : IDisposable
{
    private static readonly string[] Splinters =
    [
        ",", ":", "\"", "[", "]", "{", "}", "null", "true", "-", "0", "9", "e9", "1e308", "-1e308", "1e-320", "99999999999999999999",
        "\\u0000", "\\uD800", "Z", "+14:00", "9999", "N3", "+N9", "time", "curve", "speed", "_2", "[kPa]", "[[[[",
    ];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>A batch that is neither refused nor taken would come from the broker again for ever.</summary>
    [Fact]
    public Task Damaged_batches()
    {
        var campaign = CampaignFile.Open(TestCampaign.CopyTo(_folder.Root).AsLive().CampaignPath).Campaign.AsStreamed("readings.csv");
        string[] batches = [.. Enumerable.Range(0, 8).Select(second => MadeUpStream.Batch(second).ToJsonString())];
        return Fuzzer.RunAsync(seed: 1, Fuzzer.Rounds, error => error is FanGridException or InputException, random =>
        {
            var reader = new BatchReader(campaign);
            var memory = new StreamMemory(campaign);
            var damaged = random.Next(batches.Length);
            foreach (var (index, text) in batches.Index())
            {
                var json = Encoding.UTF8.GetBytes(index == damaged ? Fuzzer.Damaged(text, Splinters, random) : text);
                var batch = reader.Read(json, memory.Layout, DateTimeOffset.UnixEpoch.AddYears(56));
                campaign.Prepare(batch.Layout);

                // From here on, nothing may refuse it.
                Assert.Null(Record.Exception(() =>
                {
                    memory.Add(batch, DateTimeOffset.UnixEpoch).ToList().ForEach(point => memory.Number(point));
                    TrendPoint.Pack(memory.Monitor!.State());
                }));
            }

            Assert.Equal(memory.Pack(), StreamMemory.Unpack(campaign, memory.Pack()).Pack());
        });
    }

    [Fact]
    public Task Damaged_packed_blocks()
    {
        var file = CampaignFile.Open(TestCampaign.CopyTo(_folder.Root).CampaignPath);
        var block = file.OpenReadings().Blocks().Single();
        var reduction = file.Campaign.Prepare(block.Layout);
        var plan = reduction.PlanMonteCarlo(block, 2, new MonteCarloOptions { Trials = 200, Sobol = true });
        var run = new MonteCarloRun(plan);
        run.Add(plan.RunShard(0));
        (byte[] Packed, Func<byte[], object> Unpack)[] kinds =
        [
            (block.ToBytes(), PointBlock.FromBytes),
            (reduction.Reduce(block.Only(2), ResultDetail.Full).ToBytes(), ResultBlock.FromBytes),
            (reduction.Conclude(block).ToBytes(), Conclusion.FromBytes),
            (plan.RunShard(0).ToBytes(), ShardSummary.FromBytes),
            (run.Report().ToBytes(), MonteCarloReport.FromBytes),
            (run.Checkpoint(), bytes => MonteCarloRun.Resume(plan, bytes)),
            (new CapturedReadings([1, 2], block.Only(2)).Pack(), CapturedReadings.Unpack),
        ];
        return Fuzzer.RunAsync(seed: 2, 4 * Fuzzer.Rounds, error => error is InvalidDataException, random =>
        {
            var (packed, unpack) = kinds[random.Next(kinds.Length)];
            unpack(Fuzzer.Damaged(packed, random));
        });
    }
}

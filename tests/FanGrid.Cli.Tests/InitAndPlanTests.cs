using System.Text.Json.Nodes;

namespace FanGrid.Cli.Tests;

public sealed class InitAndPlanTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Every_template_runs_with_Monte_Carlo_and_plans_and_all_four_methods_have_one()
    {
        Assert.Equal(Directory.GetDirectories(Repository.PathOf("examples")).Select(Path.GetFileName).Order(StringComparer.Ordinal),
            Templates.Names);
        foreach (var name in Templates.Names)
        {
            await Invoke(0, "init", name, _folder.PathOf("tree", name));
            Assert.Contains("The limiting input is", await Invoke(0, "plan", _folder.PathOf("tree", name)));
        }

        (await FanGridProcess.RunAsync(_folder.Root, "run", "tree", "--trials", "1e4")).Exits(0);

        var results = Templates.Names.Select(name => JsonNode.Parse(File.ReadAllText(_folder.PathOf("out", name, "results.json")))!)
            .ToArray();
        Assert.Equal(["compressor-flow", "duct-leakage", "iso5801", "temperature-rise"],
            results.Select(result => (string)result["method"]!).Distinct().Order());
        Assert.All(results.SelectMany(result => result["points"]!.AsArray()), point =>
        {
            Assert.All(point!["results"]!.AsObject(), result => Assert.Equal(0, (int)result.Value!["monte_carlo"]!["failed"]!));
            Assert.All(point["findings"]!.AsArray(), finding =>
                Assert.Contains((string)finding!["code"]!, new[] { "shut-off", "uncertainty-limit" }));
        });
    }

    [Fact]
    public async Task Init_overwrites_nothing_and_suggests_the_nearest_template()
    {
        var mine = _folder.Write("rig.yaml", "mine");

        Assert.Contains("nothing was written", await Invoke(2, "init", "outlet-chamber", _folder.Root));
        Assert.Contains("Did you mean 'outlet-chamber'", await Invoke(2, "init", "outlet-chambre"));
        Assert.Equal([mine], Directory.GetFiles(_folder.Root));
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Theory]
    [InlineData("outlet-chamber")]
    [InlineData("inlet-chamber")]
    [InlineData("inlet-duct")]
    [InlineData("both-ducts")]
    [InlineData("pitot-traverse")]
    public async Task A_fan_is_planned_from_its_guarantee_alone(string template)
    {
        await Invoke(0, "init", template, _folder.Root);
        File.Delete(_folder.PathOf("readings.csv"));

        var plan = await Invoke(0, "plan", _folder.PathOf("campaign.yaml"));

        Assert.Matches(@"catalogue\.volume_flow +3\.200 ±", plan);
        Assert.Matches(@"catalogue\.fan_pressure +1040 ±", plan);
    }

    [Fact]
    public async Task A_compressor_is_planned_from_constants_with_its_nozzle_and_buffer()
    {
        await Invoke(0, "init", "compressor-nozzle", _folder.Root);
        File.Delete(_folder.PathOf("readings.csv"));
        Assert.Contains("rough values", await Invoke(2, "plan", _folder.Root));
        File.AppendAllText(
            _folder.PathOf("campaign.yaml"),
            "constants: {barometer: 100 kPa, suction_temperature: 20 degC, meter_dp: 9 kPa, meter_pressure: 300 kPa, meter_temperature: "
            + "45 degC}\n");

        var plan = await Invoke(0, "plan", _folder.Root);

        // 0.297 kg/s is 0.0678 m³/s at the nozzle, and 800 kPa × 0.0678 × 1.35/(16 Hz × 400 kPa) is 11.4 L.
        Assert.Contains("choose 38.1 mm in a 90 mm pipe", plan);
        Assert.Contains("11.4 L for 'pulsation: 0.5 %'", plan);
    }

    private static async Task<string> Invoke(int status, params string[] arguments)
    {
        using var text = new StringWriter();
        var actual = await FanGridCommand.InvokeAsync(arguments, text, text, TestContext.Current.CancellationToken);
        Assert.True(status == actual, $"Exit status {actual}: {text}");
        return text.ToString();
    }
}

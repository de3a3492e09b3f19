using System.Text.Json.Nodes;

namespace FanGrid.Cli.Tests;

/// <summary>Every input under tests/inputs, through the real program.</summary>
public sealed class LabInputTests(LabInputTests.SharedRun shared) : IClassFixture<LabInputTests.SharedRun>
{
    private static readonly string Folder = Repository.PathOf("tests", "inputs");

    public static TheoryData<string> Names =>
    [
        .. Directory.GetFiles(Folder, "want.yaml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, Path.GetDirectoryName(path)!).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_input_holds(string name)
    {
        var want = new Want(Path.Combine(Folder, name));
        if (want is { Flags: [], Status: 0 })
        {
            var results = Read(shared.Folder.PathOf("out", name, "results.json"));
            Assert.True(results is not null, string.Join('\n', shared.Errors.Split('\n').SkipWhile(line => !line.Contains(name)).Take(5)));
            Assert.DoesNotContain(results["points"]!.AsArray(), point => (string?)point!["status"] == "rejected");
            Assert.Empty(want.Misses(results, ""));
            return;
        }

        using var own = new ScratchFolder();
        var outcome = await FanGridProcess.RunAsync(own.Root, ["run", Path.Combine(Folder, name, "campaign.yaml"), .. want.Flags]);

        outcome.Exits(want.Status);
        Assert.Empty(want.Misses(Read(own.PathOf("out", "results.json")), outcome.Output + outcome.Errors));
    }

    private static JsonNode? Read(string path) => File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path)) : null;

    /// <summary>One run over the whole folder, which serves every input that needs no flags and is not refused.</summary>
    public sealed class SharedRun : IAsyncLifetime
    {
        internal ScratchFolder Folder { get; } = new();

        internal string Errors { get; private set; } = "";

        public async ValueTask InitializeAsync() =>
            Errors = (await FanGridProcess.RunAsync(Folder.Root, "run", LabInputTests.Folder)).Exits(1).Errors;

        public ValueTask DisposeAsync()
        {
            Folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

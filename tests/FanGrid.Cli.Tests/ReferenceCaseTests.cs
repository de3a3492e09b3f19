namespace FanGrid.Cli.Tests;

/// <summary>Every reference case, through one run of the real program over their folder.</summary>
public sealed class ReferenceCaseTests(ReferenceCaseTests.Results results) : IClassFixture<ReferenceCaseTests.Results>
{
    public static TheoryData<string> Names => [.. ReferenceCases.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_case_holds(string name) =>
        Assert.Empty(ReferenceCases.Misses(name, File.ReadAllText(results.Folder.PathOf("out", name, "results.json"))));

    public sealed class Results : IAsyncLifetime
    {
        internal ScratchFolder Folder { get; } = new();

        public async ValueTask InitializeAsync() => (await FanGridProcess.RunAsync(Folder.Root, "run", ReferenceCases.Folder)).Exits(0);

        public ValueTask DisposeAsync()
        {
            Folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

using FanGrid.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FanGrid.Server.Tests;

/// <summary>The real service in this process, on SQLite and on loopback ports of its own.</summary>
public class TestService : IAsyncLifetime
{
    private int _campaigns;

    internal ScratchFolder Folder { get; } = new();

    internal Service Service { get; private set; } = null!;

    internal ServeOptions Options { get; private set; } = null!;

    internal ServiceApi Api { get; private set; } = null!;

    internal Store Store => Service.App.Services.GetRequiredService<Store>();

    internal string Gateway => $"127.0.0.1:{Options.GatewayPort}";

    internal Func<ServeOptions, ServeOptions> Configure { get; init; } = options => options;

    public async ValueTask InitializeAsync()
    {
        Options = Configure(new ServeOptions
        {
            Urls = $"http://127.0.0.1:{LoopbackPort.Next()}",
            Data = Folder.PathOf("data"),
            SiloPort = LoopbackPort.Next(),
            GatewayPort = LoopbackPort.Next(),
            Grid = new() { Threads = 1 },
        });
        Api = new ServiceApi(Options.Urls);
        Service = await Service.StartAsync(Options, CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await (Service?.DisposeAsync() ?? ValueTask.CompletedTask);
        Api.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Stops the service, and starts it again on the same store and ports.</summary>
    internal async Task RestartAsync(Func<Task> whileDown)
    {
        await Service.DisposeAsync();
        Service = null!;
        await whileDown();
        Service = await Service.StartAsync(Options, CancellationToken.None);
    }

    /// <summary>A campaign on a rig that no other test has.</summary>
    internal (TestCampaign Campaign, string Rig) NewCampaign(string? rig = null)
    {
        var number = Interlocked.Increment(ref _campaigns);
        rig ??= $"rig-{number}";
        var campaign = TestCampaign.CopyTo(Folder.PathOf($"campaign-{number}"));
        return (campaign.Replace("rig.yaml", TestCampaign.RigId, rig).Replace("campaign.yaml", "953784", $"00{number}"), rig);
    }
}

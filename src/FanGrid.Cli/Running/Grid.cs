using FanGrid.Files;
using FanGrid.Grains;
using FanGrid.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FanGrid.Cli;

/// <summary>Where a run's grains are: in a silo inside this process, or in a cluster. It gets ready in the background.</summary>
internal sealed class Grid : IAsyncDisposable
{
    // Long enough for a whole cluster to restart.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Task<IHost> _host;

    private Grid(bool isEmbedded, Func<Task<IHost>> start) => (IsEmbedded, _host) = (isEmbedded, Task.Run(start));

    public bool IsEmbedded { get; }

    public static Grid Embed(int threads) => new(isEmbedded: true, async () =>
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, GuestLifetime>();
        builder.UseOrleans(silo => silo.UseEmbeddedEndpoints().AddFanGrid(Store.InMemory(), new GridOptions { Threads = threads }));
        var host = builder.Build();
        await host.StartAsync();
        return host;
    });

    public static Grid Join(string target, string? certificateFile, CancellationToken cancellation)
    {
        var certificate = certificateFile is null ? null : PemFile.CertificateWithKey(certificateFile);
        return new Grid(isEmbedded: false, () => target.Contains('=')
            ? ClusterConnection.OpenAsync(Store.GatewaysOf(target), certificate, cancellation)
            : ClusterConnection.OpenAsync(target, certificate, cancellation));
    }

    public async Task<GrainCalls> CallsAsync(CancellationToken cancellation) =>
        new((await _host.WaitAsync(cancellation)).Services.GetRequiredService<IGrainFactory>(), Patience, cancellation);

    /// <summary>For an embedded silo that is ready.</summary>
    public void Remember(CampaignFile file) => _host.Result.Services.GetRequiredService<Models>().Remember(file);

    // An embedded silo holds nothing worth an orderly stop, which would take longer than a small run. It ends with the process.
    public async ValueTask DisposeAsync()
    {
        if (!IsEmbedded && _host.IsCompletedSuccessfully)
        {
            using var client = await _host;
            await client.StopAsync();
        }
    }
}

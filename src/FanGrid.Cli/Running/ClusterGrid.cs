using FanGrid.Grains;
using FanGrid.Storage;
using Microsoft.Extensions.Hosting;

namespace FanGrid.Cli;

/// <summary>A cluster, reached by a gateway's address or by its database.</summary>
internal sealed class ClusterGrid(string target, string? certificateFile, CancellationToken cancellation)
    : Grid(() => ConnectAsync(target, certificateFile, cancellation))
{
    public override int CampaignsAtOnce => GridOptions.MostRunning;

    // A service starts only when it has the last block, so the reader must never wait for results.
    public override int BlocksAhead => int.MaxValue / 2;

    public override Task CheckAsync(CancellationToken cancellation) => CallsAsync(cancellation);

    public override async ValueTask DisposeAsync()
    {
        if (Host.IsCompletedSuccessfully)
        {
            using var client = await Host;
            await client.StopAsync();
        }
    }

    private static Task<IHost> ConnectAsync(string target, string? certificateFile, CancellationToken cancellation)
    {
        var certificate = certificateFile is null ? null : PemFile.CertificateWithKey(certificateFile);
        return target.Contains('=')
            ? ClusterConnection.OpenAsync(Store.GatewaysOf(target), certificate, cancellation)
            : ClusterConnection.OpenAsync(target, certificate, cancellation);
    }
}

using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;

namespace FanGrid.Client;

/// <summary>Starts an Orleans client.</summary>
internal static class ClusterConnection
{
    private const int Attempts = 3;

    private static readonly TimeSpan LongestAttempt = TimeSpan.FromSeconds(20);

    /// <param name="gateways">One <c>host:port</c> or several, with commas between.</param>
    /// <param name="certificate">The cluster's certificate, where it uses TLS.</param>
    /// <param name="cancellation">Stops the attempt.</param>
    public static async Task<IHost> OpenAsync(string gateways, X509Certificate2? certificate, CancellationToken cancellation)
    {
        var endpoints = await Task.WhenAll(
            gateways.Split(',', StringSplitOptions.TrimEntries).Select(one => ResolveAsync(one, cancellation)));
        return await OpenAsync(client => client.UseStaticClustering(endpoints), gateways, certificate, cancellation);
    }

    public static Task<IHost> OpenAsync(IGatewayListProvider gateways, X509Certificate2? certificate, CancellationToken cancellation) =>
        OpenAsync(client => client.Services.AddSingleton(gateways), "The database's cluster", certificate, cancellation);

    private static async Task<IHost> OpenAsync(
        Action<IClientBuilder> findGateways, string name, X509Certificate2? certificate, CancellationToken cancellation)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        var attempts = 0;
        builder.Services.AddSingleton<IHostLifetime, GuestLifetime>();
        builder.UseOrleansClient(client =>
        {
            findGateways(client);
            client.AddActivityPropagation()
                .Configure<ClusterOptions>(GrainAddresses.NameCluster)
                .Configure<GatewayOptions>(gateway => gateway.GatewayListRefreshPeriod = TimeSpan.FromSeconds(3))
                .Configure<ClientMessagingOptions>(messaging => messaging.MaxMessageBodySize = GrainAddresses.MostMessageBytes)
                .UseConnectionRetryFilter(async (_, stop) =>
                {
                    await Task.Delay(TimeSpan.FromSeconds(1), stop);
                    return ++attempts < Attempts;
                });
            if (certificate is not null)
            {
                client.UseTls(tls => ClusterTls.Pin(tls, certificate));
            }
        });
        var host = builder.Build();
        try
        {
            await host.StartAsync(cancellation).WaitAsync(LongestAttempt, cancellation);
            return host;
        }
        catch (TimeoutException)
        {
            host.Dispose();
            throw new FanGridException(
                FanGridError.Unavailable,
                $"{name}: no gateway has answered in {LongestAttempt.TotalSeconds} s. A gateway answers only at the address and port that "
                + "it advertises. Through a tunnel or a forwarded port, keep both the same or use HTTP.");
        }
        catch (Exception error)
        {
            host.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw error as FanGridException ?? new FanGridException(
                FanGridError.Unavailable,
                $"{name}: no gateway answers. Check that 'fangrid serve' runs, its --gateway-port, "
                + "and that both sides have the same certificate or none.");
        }
    }

    private static async Task<IPEndPoint> ResolveAsync(string gateway, CancellationToken cancellation)
    {
        if (!Uri.TryCreate($"gateway://{gateway}", UriKind.Absolute, out var uri) || uri is not { Port: > 0, AbsolutePath: "/" })
        {
            throw new FanGridException(FanGridError.Invalid, "A gateway is written as host:port, such as 127.0.0.1:30000.");
        }

        try
        {
            var addresses = await Dns.GetHostAddressesAsync(uri.DnsSafeHost, cancellation);
            return new IPEndPoint(addresses.OrderBy(address => address.AddressFamily).First(), uri.Port);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            throw new FanGridException(FanGridError.Invalid, $"{uri.Host}: no address is known for this name. Check its spelling.");
        }
    }
}

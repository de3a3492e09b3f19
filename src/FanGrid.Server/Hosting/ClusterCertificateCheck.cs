using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace FanGrid.Server;

/// <summary>
/// Looks at the certificates of the running silos before joining. Orleans would try for minutes, and not say what is wrong.
/// </summary>
internal static class ClusterCertificateCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan HeardWithin = TimeSpan.FromSeconds(10);

    public static async Task RunAsync(IMembershipTable cluster, X509Certificate2? own)
    {
        var running = (await cluster.ReadAllAsync(CancellationToken.None)).Members.Select(member => member.Item1)
            .Where(silo => silo.Status == SiloStatus.Active && DateTime.UtcNow - silo.IAmAliveTime < HeardWithin);
        await Task.WhenAll(running.Select(async silo =>
        {
            var address = silo.SiloAddress.Endpoint;
            if (await AskAsync(address, own) is (true, var offered) && offered != own?.GetCertHashString())
            {
                throw Refusals.Invalid(offered is null
                    ? Phrase.Of("serve.peer_without_tls", address)
                    : Phrase.Of("serve.other_certificate", address, offered));
            }
        }));
    }

    /// <summary>Whether the silo gave a clear answer, and the fingerprint of its certificate if it has one.</summary>
    private static async Task<(bool IsClear, string? Fingerprint)> AskAsync(IPEndPoint silo, X509Certificate2? own)
    {
        string? offered = null;
        using var patience = new CancellationTokenSource(Patience);
        using var socket = new TcpClient(silo.AddressFamily);
        try
        {
            await socket.ConnectAsync(silo, patience.Token);
            await using var tls = new SslStream(socket.GetStream());
            var options = new SslClientAuthenticationOptions
            {
                TargetHost = "fangrid",
                ClientCertificates = own is null ? null : [own],
                RemoteCertificateValidationCallback = (_, certificate, _, _) =>
                {
                    offered = certificate?.GetCertHashString();
                    return offered == own?.GetCertHashString();
                },
            };
            await tls.AuthenticateAsClientAsync(options, patience.Token);
            return (true, offered);
        }
        catch (AuthenticationException)
        {
            // With no certificate offered, the silo has answered in Orleans' own protocol.
            return (true, offered);
        }
        catch (Exception error) when (error is SocketException or IOException or OperationCanceledException)
        {
            // It may just have died, which is Orleans' to find out.
            return (offered is not null, offered);
        }
    }
}

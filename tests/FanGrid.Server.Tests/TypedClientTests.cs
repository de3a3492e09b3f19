using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using FanGrid.Client;

namespace FanGrid.Server.Tests;

/// <summary>The typed client, against a gateway that takes mutual TLS.</summary>
public sealed class TypedClientTests(TypedClientTests.WithTls service) : IClassFixture<TypedClientTests.WithTls>
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task It_submits_waits_and_reads_what_HTTP_gives()
    {
        var campaign = service.NewCampaign().Campaign;
        var files = new CampaignFiles(
            InputFile.Read(campaign.CampaignPath), InputFile.Read(campaign.RigPath), InputFile.Read(campaign.ReadingsPath));
        using var certificate = PemFile.CertificateWithKey(service.Options.ClusterCertificate!);
        await using var client = await FanGridClient.ConnectAsync(service.Gateway, certificate, Stop);

        var status = await client.WaitAsync(await client.SubmitAsync(files, new RunOptions { Trials = 1000 }, Stop), cancellation: Stop);

        Assert.Equal(status.Id, await service.Api.SubmitAsync(campaign, "trials=1000"));
        Assert.Equal(status, await client.GetCampaignAsync(status.Id, cancellation: Stop));
        Assert.Equal(
            await service.Api.ResultsAsync(status.Id), Encoding.UTF8.GetString(await client.GetResultsAsync(status, cancellation: Stop)));
        Assert.Contains("budget", await client.GetPointAsync(status, "3", Stop));
        Assert.Equal(FanGridError.Conflict, (await Assert.ThrowsAsync<FanGridException>(() => client.CancelAsync(status, Stop))).Error);
        var refused = await Assert.ThrowsAsync<FanGridException>(() => client.SubmitAsync(files with { Rig = null }, cancellation: Stop));
        Assert.Equal((FanGridError.Invalid, true), (refused.Error, refused.Message.StartsWith("campaign.yaml, line 3")));
    }

    [Fact]
    public async Task A_client_without_the_clusters_certificate_is_refused()
    {
        using var other = PemFile.CertificateWithKey(WithTls.MakeCertificate(service.Folder, "other.pem"));

        await Task.WhenAll(new[] { null, other }.Select(certificate =>
            Assert.ThrowsAsync<FanGridException>(() => FanGridClient.ConnectAsync(service.Gateway, certificate, Stop))));
    }

    // A client that checks nothing itself shows that it is the silo that refuses.
    [Theory]
    [InlineData("silo", "cluster.pem", true)]
    [InlineData("silo", "other.pem", false)]
    [InlineData("gateway", "other.pem", false)]
    [InlineData("gateway", null, false)]
    public async Task Both_ports_greet_only_the_clusters_certificate(string port, string? file, bool isGreeted)
    {
        using var socket = new System.Net.Sockets.TcpClient(
            "127.0.0.1", (port == "silo" ? service.Options.SiloPort : service.Options.GatewayPort)!.Value);
        using var own = PemFile.CertificateWithKey(service.Options.ClusterCertificate!);
        using var offered = file is null
            ? null
            : PemFile.CertificateWithKey(isGreeted ? service.Options.ClusterCertificate! : WithTls.MakeCertificate(service.Folder, file));
        await using var tls = new System.Net.Security.SslStream(
            socket.GetStream(), false, (_, server, _, _) => own.Equals(server), (_, _, _, _, _) => offered!);
        var greeted = false;

        await Record.ExceptionAsync(async () =>
        {
            await tls.AuthenticateAsClientAsync("fangrid");
            greeted = await tls.ReadAsync(new byte[1], Stop) == 1;
        });

        Assert.Equal(isGreeted, greeted);
    }

    public sealed class WithTls : TestService
    {
        public WithTls() => Configure = options => options with { ClusterCertificate = MakeCertificate(Folder, "cluster.pem") };

        internal static string MakeCertificate(ScratchFolder folder, string name)
        {
            using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            using var certificate = new CertificateRequest("CN=fangrid", key, HashAlgorithmName.SHA256)
                .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
            return folder.Write(name, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
        }
    }
}

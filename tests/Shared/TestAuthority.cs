using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FanGrid.Testing;

/// <summary>A made-up certificate authority that no machine trusts.</summary>
internal sealed class TestAuthority
{
    private static readonly DateTimeOffset From = DateTimeOffset.UtcNow.AddDays(-1);

    /// <param name="name">Its name.</param>
    /// <param name="parent">Null for a root.</param>
    public TestAuthority(string name, TestAuthority? parent = null) => Certificate = Make(name, parent, isAuthority: true);

    public X509Certificate2 Certificate { get; }

    public string Pem => Certificate.ExportCertificatePem() + '\n';

    /// <summary>A certificate for 127.0.0.1 and its key, as PEM.</summary>
    public string Issue(string name)
    {
        using var issued = Make(name, this, isAuthority: false);
        return $"{issued.ExportCertificatePem()}\n{issued.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()}\n";
    }

    private static X509Certificate2 Make(string name, TestAuthority? issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var addresses = new SubjectAlternativeNameBuilder();
        addresses.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true), addresses.Build() },
        };
        return issuer is null
            ? request.CreateSelfSigned(From, From.AddDays(3))
            : request.Create(issuer.Certificate, From, From.AddDays(2), RandomNumberGenerator.GetBytes(8)).CopyWithPrivateKey(key);
    }
}

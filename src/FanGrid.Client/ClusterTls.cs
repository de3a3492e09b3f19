using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace FanGrid.Client;

/// <summary>Mutual TLS on the silo and gateway ports: every member holds the cluster's one certificate and trusts no other.</summary>
internal static class ClusterTls
{
    public static void Pin(TlsOptions tls, X509Certificate2 certificate)
    {
        tls.LocalCertificate = certificate;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (offered, _, _) => offered.RawDataMemory.Span.SequenceEqual(certificate.RawDataMemory.Span);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "fangrid";
    }

    /// <summary>Reads a PEM file that holds the certificate and its private key.</summary>
    public static X509Certificate2 Load(string path)
    {
        try
        {
            // Windows cannot use a key for TLS as it comes from PEM.
            using var read = X509Certificate2.CreateFromPemFile(path);
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FanGridException(
                FanGridError.Invalid,
                $"{path}: {error.Message} Give a PEM file that holds both the cluster's certificate and its private key.");
        }
    }
}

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
}

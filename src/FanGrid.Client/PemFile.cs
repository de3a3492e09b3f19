using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FanGrid.Client;

/// <summary>Reads certificates, and says in plain words why one cannot be read.</summary>
internal static class PemFile
{
    /// <summary>The file's first certificate, with the private key that stands in the same file.</summary>
    public static X509Certificate2 CertificateWithKey(string path) => Read(path, "both the certificate and its private key", () =>
    {
        // Windows cannot use a key for TLS as it comes from PEM.
        using var read = X509Certificate2.CreateFromPemFile(path);
        return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
    });

    public static X509Certificate2Collection Certificates(string path) => Read(path, "at least one certificate", () =>
    {
        var all = new X509Certificate2Collection();
        all.ImportFromPemFile(path);
        return all.Count > 0 ? all : throw new CryptographicException("It has no certificate.");
    });

    private static T Read<T>(string path, string wanted, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FanGridException(
                FanGridError.Invalid, $"{path}: {error.Message} Give a PEM file that this user may read, and that holds {wanted}.");
        }
    }
}

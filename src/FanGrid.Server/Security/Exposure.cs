using System.Net;

namespace FanGrid.Server;

/// <summary>Refuses to start a service that strangers could reach and use.</summary>
internal static class Exposure
{
    public static void Check(ServeOptions options, KeyRing keys)
    {
        var urls = options.Urls.Split(';', StringSplitOptions.RemoveEmptyEntries);
        foreach (var url in urls.DefaultIfEmpty(""))
        {
            var address = Parse(url);
            if (!IsLoopback(address.Host) && keys.IsEmpty)
            {
                throw Refusals.Invalid(
                    Phrase.Of("serve.needs_keys", url));
            }

            if (address.Scheme == "https" && options.HttpsCertificate is null)
            {
                throw Refusals.Invalid(Phrase.Of("serve.needs_certificate", url));
            }
        }

        if (options.Advertise.Equals(IPAddress.Any) || options.Advertise.Equals(IPAddress.IPv6Any))
        {
            throw Refusals.Invalid(Phrase.Of("serve.any_address", options.Advertise));
        }

        if (!IPAddress.IsLoopback(options.Advertise) && options is { ClusterCertificate: null, InsecureCluster: false })
        {
            throw Refusals.Invalid(
                Phrase.Of("serve.open_cluster", options.Advertise));
        }
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static BindingAddress Parse(string url)
    {
        try
        {
            if (BindingAddress.Parse(url) is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort } address)
            {
                return address;
            }
        }
        catch (FormatException)
        {
            // Reported below.
        }

        throw Refusals.Invalid(Phrase.Of("serve.not_url", url, ServeOptions.DefaultUrls));
    }
}

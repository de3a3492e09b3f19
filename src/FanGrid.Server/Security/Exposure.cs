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
                    $"--urls {url} can be reached from other machines, so it needs keys. Give --keys FILE, or set FANGRID_KEYS.");
            }

            if (address.Scheme == "https" && options.HttpsCertificate is null)
            {
                throw Refusals.Invalid($"--urls {url} needs a certificate. Give --https-certificate FILE.");
            }
        }

        if (options.Advertise.Equals(IPAddress.Any) || options.Advertise.Equals(IPAddress.IPv6Any))
        {
            throw Refusals.Invalid($"--advertise {options.Advertise} is not an address that others can call. Give this machine's own.");
        }

        if (!IPAddress.IsLoopback(options.Advertise) && options is { ClusterCertificate: null, InsecureCluster: false })
        {
            throw Refusals.Invalid(
                $"--advertise {options.Advertise} opens the silo and gateway ports to other machines, and they take no keys. "
                + "Give --cluster-certificate FILE for mutual TLS, or --insecure-cluster on a network that you trust.");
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

        throw Refusals.Invalid($"--urls '{url}' is not an address to listen on. Write it as {ServeOptions.DefaultUrls}.");
    }
}

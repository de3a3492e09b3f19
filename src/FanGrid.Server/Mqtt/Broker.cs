using MQTTnet;
using MQTTnet.Formatter;

namespace FanGrid.Server;

/// <summary>An MQTT broker, from <c>mqtt://user:password@host:port/session</c> or <c>mqtts://…</c>.</summary>
internal sealed class Broker
{
    private const string DefaultSession = "fangrid";

    private readonly Uri _url;

    private Broker(Uri url) => _url = url;

    /// <summary>The client id, under which the broker keeps the messages that no silo has acknowledged.</summary>
    public string Session => _url.AbsolutePath.Trim('/') is { Length: > 0 } named ? named : DefaultSession;

    private int Port => _url.Port > 0 ? _url.Port : _url.Scheme == "mqtts" ? 8883 : 1883;

    // The URL may hold a password, so it is not repeated.
    public static Broker Parse(string url) => Uri.TryCreate(url, UriKind.Absolute, out var uri)
        && uri is { Scheme: "mqtt" or "mqtts", Host.Length: > 0 }
        ? new Broker(uri)
        : throw Refusals.Invalid("--mqtt is not a broker's address. Write it as mqtt://host:1883 or mqtts://user:password@host:8883.");

    /// <summary>Where the broker is and who we are to it. Version 3.1.1 is the one that every broker speaks.</summary>
    public MqttClientOptionsBuilder Connection()
    {
        var options = new MqttClientOptionsBuilder()
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithTcpServer(_url.DnsSafeHost, Port)
            .WithTlsOptions(tls => tls.UseTls(_url.Scheme == "mqtts"))
            .WithTimeout(TimeSpan.FromSeconds(10));
        return _url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray() is [{ Length: > 0 } user, .. var password]
            ? options.WithCredentials(user, password.FirstOrDefault())
            : options;
    }

    public override string ToString() => $"{_url.Host}:{Port}/{Session}";
}

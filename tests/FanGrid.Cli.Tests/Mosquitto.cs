using System.Collections.Concurrent;
using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Protocol;

namespace FanGrid.Cli.Tests;

/// <summary>A real broker on a loopback port, which keeps its sessions across a restart.</summary>
internal sealed class Mosquitto : IDisposable
{
    private const string DebianProgram = "/usr/sbin/mosquitto";

    private readonly ScratchFolder _folder = new();
    private readonly int _port = LoopbackPort.Next();
    private FanGridProcess? _process;

    public string Url => $"mqtt://127.0.0.1:{_port}";

    public int Port => _port;

    /// <param name="more">Further lines of its settings.</param>
    public async Task StartAsync(string more = "")
    {
        // As root it would change to a user who cannot write to the folder.
        var settings = _folder.Write("mosquitto.conf", $"""
            listener {_port} 127.0.0.1
            allow_anonymous true
            user {Environment.UserName}
            persistence true
            persistence_location {_folder.Root}/
            {more}

            """);
        _process?.Dispose();
        _process = new FanGridProcess(_folder.Root, ["-c", settings], program: File.Exists(DebianProgram) ? DebianProgram : "mosquitto");
        await Eventually.True("the broker", async () =>
        {
            using var socket = new TcpClient();
            return await Record.ExceptionAsync(() => socket.ConnectAsync("127.0.0.1", _port)) is null;
        });
    }

    public Task StopAsync() => _process!.TerminateAsync();

    /// <summary>Returns when the broker has acknowledged them all.</summary>
    public async Task PublishAsync(string rig, IEnumerable<string> batches)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", _port).Build());
        foreach (var batch in batches)
        {
            Assert.True(
                (await client.PublishStringAsync($"fangrid/{rig}/samples", batch, MqttQualityOfServiceLevel.AtLeastOnce)).IsSuccess);
        }
    }

    /// <summary>Collects what is published to a topic, until the client is disposed.</summary>
    public async Task<IMqttClient> ListenAsync(string topic, ConcurrentQueue<string> heard)
    {
        var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            heard.Enqueue(received.ApplicationMessage.ConvertPayloadToString());
            return Task.CompletedTask;
        };
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", _port).Build());
        await client.SubscribeAsync(topic);
        return client;
    }

    public void Dispose()
    {
        _process?.Dispose();
        _folder.Dispose();
    }
}

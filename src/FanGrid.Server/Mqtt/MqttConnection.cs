using System.Buffers;
using System.Text.Json;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Protocol;

namespace FanGrid.Server;

/// <summary>
/// One connection to the broker. Rigs are served side by side, each in its own order, and a message is acknowledged only
/// once it is stored or refused for good. A new connection is a new object, so no acknowledgement can reach the wrong one.
/// </summary>
internal sealed partial class MqttConnection : IAsyncDisposable
{
    private const int MostInFlight = 1024;

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly CancellationTokenSource _closed = new();
    private readonly Channel<Pending> _pending = Channel.CreateBounded<Pending>(MostInFlight);
    private readonly Dictionary<string, Task> _latestByRig = [];
    private readonly IGrainFactory _grains;
    private readonly ILogger _log;
    private readonly CancellationToken _stop;
    private readonly Task _acknowledging;

    private MqttConnection(IGrainFactory grains, ILogger log)
    {
        (_grains, _log, _stop) = (grains, log, _closed.Token);
        _client.ApplicationMessageReceivedAsync += ReceiveAsync;
        _acknowledging = AcknowledgeInOrderAsync();
    }

    public bool IsOpen => _client.IsConnected && !_acknowledging.IsCompleted;

    public static async Task<MqttConnection> OpenAsync(Broker broker, IGrainFactory grains, ILogger log, CancellationToken cancellation)
    {
        var connection = new MqttConnection(grains, log);
        try
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            patience.CancelAfter(TimeSpan.FromSeconds(10));
            var answer = await connection._client.ConnectAsync(
                broker.Connection().WithClientId(broker.Session).WithCleanSession(false).Build(), patience.Token);
            if (answer.ResultCode != MqttClientConnectResultCode.Success)
            {
                throw Refusals.Invalid($"It refused the connection ({answer.ResultCode}). Check the user and the password.");
            }

            var granted = await connection._client.SubscribeAsync("fangrid/+/samples", MqttQualityOfServiceLevel.AtLeastOnce,
                patience.Token);
            return granted.Items.Single().ResultCode == MqttClientSubscribeResultCode.GrantedQoS1
                ? connection
                : throw Refusals.Invalid("It does not grant fangrid/+/samples at QoS 1. Check its access rules.");
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _closed.CancelAsync();
        await _acknowledging.Ended();
        _client.Dispose();
        _closed.Dispose();
    }

    private async Task ReceiveAsync(MqttApplicationMessageReceivedEventArgs received)
    {
        received.AutoAcknowledge = false;
        var message = received.ApplicationMessage;
        var rig = message.Topic.Split('/') is [_, var named, _] ? named : "";
        Task stored;
        lock (_latestByRig)
        {
            // A retained message is an old one, which the broker repeats for each subscription, perhaps into a later campaign.
            var before = _latestByRig.GetValueOrDefault(rig, Task.CompletedTask);
            _latestByRig[rig] = stored = message.Retain ? before : StoreAsync(before, rig, message.Payload.ToArray());
        }

        await _pending.Writer.WriteAsync(new Pending(received, rig, stored), _stop);
    }

    private async Task StoreAsync(Task before, string rig, byte[] batch)
    {
        await before;
        try
        {
            await Outage.RideOutAsync(() => _grains.AddSamplesAsync(rig, batch, isMetered: false), patience: null, _stop);
        }
        catch (Exception error) when (!_stop.IsCancellationRequested)
        {
            // Unacknowledged, it would come again for ever and hold up every rig.
            LogRefused(_log, rig, error.Message);
            var answer = JsonSerializer.SerializeToUtf8Bytes(new { detail = error.Message });
            await _client.PublishBinaryAsync($"fangrid/{rig}/refused", answer, cancellationToken: _stop);
        }
    }

    private async Task AcknowledgeInOrderAsync()
    {
        await foreach (var (received, rig, stored) in _pending.Reader.ReadAllAsync(_stop))
        {
            await stored;
            await received.AcknowledgeAsync(_stop);
            lock (_latestByRig)
            {
                if (_latestByRig.GetValueOrDefault(rig) == stored)
                {
                    _latestByRig.Remove(rig);
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A batch for the rig {Rig} was refused: {Cause}")]
    private static partial void LogRefused(ILogger log, string rig, string cause);

    private sealed record Pending(MqttApplicationMessageReceivedEventArgs Received, string Rig, Task Stored);
}

using System.Buffers;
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

    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestSubscribing = TimeSpan.FromSeconds(10);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly CancellationTokenSource _closed = new();
    private readonly Channel<Pending> _pending = Channel.CreateBounded<Pending>(MostInFlight);
    private readonly Dictionary<string, Task> _latestByRig = [];
    private readonly IGrainFactory _grains;
    private readonly MqttAnswers _answers;
    private readonly ILogger _log;
    private readonly CancellationToken _stop;
    private readonly Task _acknowledging;

    private MqttConnection(IGrainFactory grains, MqttAnswers answers, ILogger log)
    {
        _grains = grains;
        _answers = answers;
        _log = log;
        _stop = _closed.Token;
        _client.ApplicationMessageReceivedAsync += ReceiveAsync;
        _acknowledging = AcknowledgeInOrderAsync();
    }

    public bool IsOpen => _client.IsConnected && !_acknowledging.IsCompleted;

    public static async Task<MqttConnection> OpenAsync(
        Broker broker, IGrainFactory grains, MqttAnswers answers, ILogger log, CancellationToken cancellation)
    {
        var connection = new MqttConnection(grains, answers, log);
        try
        {
            await broker.ConnectAsync(
                connection._client, options => options.WithClientId(broker.Session).WithCleanSession(false), cancellation);
            await connection.SubscribeAsync(cancellation);
            return connection;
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

    private static bool IsFaultOfBatch(Exception error) =>
        error is FanGridException { Error: FanGridError.Invalid or FanGridError.TooLarge or FanGridError.Conflict };

    private async Task SubscribeAsync(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(LongestSubscribing);
        var request = Topics.SampleFilters.Aggregate(
            new MqttClientSubscribeOptionsBuilder(), (all, filter) => all.WithTopicFilter(filter, MqttQualityOfServiceLevel.AtLeastOnce));
        var denied = (await _client.SubscribeAsync(request.Build(), patience.Token)).Items
            .Where(item => item.ResultCode != MqttClientSubscribeResultCode.GrantedQoS1)
            .Select(item => item.TopicFilter.Topic)
            .ToList();
        if (denied.Contains(Topics.SampleFilters[0]))
        {
            throw Refusals.Invalid(Phrase.Of("serve.topic_denied", Topics.SampleFilters[0]));
        }

        if (denied is [var first, ..])
        {
            LogDenied(_log, first);
        }
    }

    private async Task ReceiveAsync(MqttApplicationMessageReceivedEventArgs received)
    {
        received.AutoAcknowledge = false;
        var message = received.ApplicationMessage;
        var rig = Topics.RigOf(message.Topic);
        Task stored;
        lock (_latestByRig)
        {
            // A retained message is an old one, which the broker repeats for each subscription, perhaps into a later campaign.
            var before = _latestByRig.GetValueOrDefault(rig, Task.CompletedTask);
            _latestByRig[rig] = stored = message.Retain ? before : StoreAsync(before, message.Topic, message.Payload.ToArray());
        }

        await _pending.Writer.WriteAsync(new Pending(received, rig, stored), _stop);
    }

    private async Task StoreAsync(Task before, string topic, byte[] batch)
    {
        await before;
        var rig = Topics.RigOf(topic);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var receipt = await _grains.AddSamplesAsync(rig, batch, isMetered: false).WaitAsync(_stop);
                _answers.Stored(topic, receipt.Sequence);
                return;
            }
            catch (Exception error) when (IsFaultOfBatch(error))
            {
                // Unacknowledged, it would come again for ever and hold up every rig.
                LogRefused(_log, rig, error.Message);
                _answers.Refused(topic, error.Message);
                return;
            }
            catch (Exception error) when (!_stop.IsCancellationRequested)
            {
                if (attempt > 1 && int.IsPow2(attempt))
                {
                    LogWaiting(_log, rig, error.Message);
                }

                await Task.Delay(RetryAfter, _stop);
            }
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

    [LoggerMessage(LogLevel.Warning, "A batch for the rig {Rig} is not stored yet, and will be tried again: {Cause}")]
    private static partial void LogWaiting(ILogger log, string rig, string cause);

    [LoggerMessage(LogLevel.Warning, "The broker does not grant {Filter}. A rig with a slash in its id must write it as %2F.")]
    private static partial void LogDenied(ILogger log, string filter);

    private sealed record Pending(MqttApplicationMessageReceivedEventArgs Received, string Rig, Task Stored);
}

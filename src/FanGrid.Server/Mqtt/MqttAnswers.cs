using System.Text.Json;
using System.Threading.Channels;
using MQTTnet;

namespace FanGrid.Server;

/// <summary>
/// Tells rigs what became of their batches, as far as the broker allows. It has a connection of its own, since a broker may
/// answer a forbidden topic by hanging up, which must not stop the samples.
/// </summary>
internal sealed partial class MqttAnswers(Broker broker, TimeProvider time, ILogger log)
{
    private const int MostWaiting = 10_000;

    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromSeconds(5);

    private readonly Channel<(string Topic, byte[] Body)> _waiting =
        Channel.CreateBounded<(string, byte[])>(new BoundedChannelOptions(MostWaiting) { FullMode = BoundedChannelFullMode.DropOldest });

    public void Stored(string samplesTopic, long sequence) => Add(Topics.Beside(samplesTopic, "stored"), new { sequence });

    public void Refused(string samplesTopic, string detail) => Add(Topics.Beside(samplesTopic, "refused"), new { detail });

    public async Task SendUntilStoppedAsync(CancellationToken stop)
    {
        var hasComplained = false;
        while (await _waiting.Reader.WaitToReadAsync(stop))
        {
            try
            {
                using var client = new MqttClientFactory().CreateMqttClient();
                await broker.ConnectAsync(client, options => options.WithClientId($"{broker.Session}-answers"), stop);
                await foreach (var (topic, body) in _waiting.Reader.ReadAllAsync(stop))
                {
                    await client.PublishBinaryAsync(topic, body, cancellationToken: stop);
                }
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                if (!hasComplained)
                {
                    LogTrouble(log, error.Message);
                }

                hasComplained = true;
                await Task.Delay(RestAfterFailure, time, stop);
            }
        }
    }

    private void Add(string topic, object body) => _waiting.Writer.TryWrite((topic, JsonSerializer.SerializeToUtf8Bytes(body)));

    [LoggerMessage(LogLevel.Warning, "Some receipts and refusals did not reach the broker. Samples are still taken. {Cause}")]
    private static partial void LogTrouble(ILogger log, string cause);
}

namespace FanGrid.Server;

/// <summary>
/// Keeps one silo of the cluster connected to the broker. All use one session, so what a dead silo had not acknowledged
/// comes to the next; with a session each, it would wait for a silo that never returns.
/// </summary>
internal sealed partial class MqttIntake(
    Broker broker, IGrainFactory grains, ILocalSiloDetails silo, TimeProvider time, ILogger<MqttIntake> log)
    : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private string? _lastTrouble;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        var answers = new MqttAnswers(broker, time, log);
        var answering = answers.SendUntilStoppedAsync(stoppingToken);
        MqttConnection? connection = null;
        try
        {
            do
            {
                try
                {
                    var isOurTurn = await grains.GetGrain<ILeaseGrain>($"mqtt {broker}").Claim(silo.SiloAddress).WaitAsync(stoppingToken);
                    if (connection is not null && !(isOurTurn && connection.IsOpen))
                    {
                        await connection.DisposeAsync();
                        connection = null;
                    }

                    if (isOurTurn && connection is null)
                    {
                        connection = await MqttConnection.OpenAsync(broker, grains, answers, log, stoppingToken);
                        _lastTrouble = null;
                        LogConnected(broker);
                    }
                }
                catch (Exception error) when (!stoppingToken.IsCancellationRequested)
                {
                    var cause = error.GetBaseException().Message;
                    if (_lastTrouble != cause)
                    {
                        _lastTrouble = cause;
                        LogTrouble(broker, cause);
                    }
                }
            }
            while (await timer.WaitForNextTickAsync(stoppingToken));
        }
        finally
        {
            await (connection?.DisposeAsync() ?? ValueTask.CompletedTask);
            await answering.Ended();
        }
    }

    [LoggerMessage(LogLevel.Information, "Taking samples from the broker {Broker}")]
    private partial void LogConnected(Broker broker);

    [LoggerMessage(LogLevel.Warning, "No samples come from the broker {Broker} at present, and the service keeps trying: {Cause}")]
    private partial void LogTrouble(Broker broker, string cause);
}

using System.Diagnostics;

namespace FanGrid.Benchmarks;

/// <summary>A process of <c>fangrid serve</c> on loopback.</summary>
internal sealed class Server : IDisposable
{
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(90);

    private readonly Process _process;

    private Server(Bench bench, string[] options)
    {
        var gatewayPort = LoopbackPort.Next();
        Http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{LoopbackPort.Next()}"), Timeout = TimeSpan.FromMinutes(10) };
        Gateway = $"127.0.0.1:{gatewayPort}";
        _process = bench.Start(
            bench.Tool, ["serve", "--urls", $"{Http.BaseAddress}".TrimEnd('/'), "--silo-port", $"{LoopbackPort.Next()}", "--gateway-port",
                $"{gatewayPort}", .. options]);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public HttpClient Http { get; }

    public string Gateway { get; }

    public (double Megabytes, double ProcessorSeconds) Usage
    {
        get
        {
            _process.Refresh();
            return (_process.WorkingSet64 / 1048576.0, _process.TotalProcessorTime.TotalSeconds);
        }
    }

    /// <summary>The processor time of all but the compute threads: messages, merging, checkpoints, the runtime.</summary>
    public double CoordinatingSeconds => Usage.ProcessorSeconds - _process.Threads.Cast<ProcessThread>()
        .Where(IsComputing).Sum(thread => thread.TotalProcessorTime.TotalSeconds);

    public static async Task<Server> StartAsync(Bench bench, params string[] options)
    {
        var server = new Server(bench, options);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < LongestStart && !server._process.HasExited; await Task.Delay(200))
        {
            try
            {
                await server.Http.GetStringAsync("/healthz");
                return server;
            }
            catch (HttpRequestException)
            {
                // Not ready yet.
            }
        }

        server.Dispose();
        throw new InvalidOperationException("The server did not become ready.");
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        Http.Dispose();
    }

    private bool IsComputing(ProcessThread thread)
    {
        try
        {
            return File.ReadAllText($"/proc/{_process.Id}/task/{thread.Id}/comm").StartsWith("FanGrid compute", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            // It has ended, which compute threads do not.
            return false;
        }
    }
}

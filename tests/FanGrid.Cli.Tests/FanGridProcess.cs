using System.Diagnostics;
using System.Text;

namespace FanGrid.Cli.Tests;

/// <summary>The real program, or a script that starts it, as a process of its own.</summary>
internal sealed class FanGridProcess : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();

    public FanGridProcess(
        string folder, IEnumerable<string> arguments, Dictionary<string, string>? environment = null, string? program = null)
    {
        var start = new ProcessStartInfo(program ?? Program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("FANGRID_") || name.StartsWith("OTEL_")).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Keep(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Keep(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "fangrid.exe" : "fangrid");

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    public int Id => _process.Id;

    public bool HasEnded => _process.HasExited;

    public static async Task<Outcome> RunAsync(string folder, params string[] arguments)
    {
        using var process = new FanGridProcess(folder, arguments);
        return await process.EndAsync();
    }

    public async Task<Outcome> EndAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return new Outcome(_process.ExitCode, Output, Errors);
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    /// <summary>SIGTERM.</summary>
    public Task<Outcome> TerminateAsync()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        return EndAsync();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static void Keep(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + '\n');
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}

internal sealed record Outcome(int Status, string Output, string Errors)
{
    /// <summary>Asserts the exit status, and that no stack trace was shown.</summary>
    public Outcome Exits(int status)
    {
        Assert.True(Status == status, $"Exit status {Status}, not {status}:\n{Errors}");
        Assert.DoesNotContain("   at ", Errors);
        Assert.DoesNotContain("fault of its own", Errors);
        return this;
    }
}

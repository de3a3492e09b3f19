using System.Diagnostics;

namespace FanGrid.Testing;

/// <summary>A process of the test's own and its children, held by SIGSTOP until this is disposed.</summary>
internal sealed class Frozen : IDisposable
{
    private readonly int _process;

    public Frozen(int process)
    {
        _process = process;
        Signal("STOP");
    }

    public void Dispose() => Signal("CONT");

    // The parent comes first, so that it starts no child in between.
    private void Signal(string name)
    {
        using var shell = Process.Start("sh", ["-c", $"kill -{name} {_process}; pgrep -P {_process} | xargs -r kill -{name}"]);
        shell.WaitForExit();
    }
}

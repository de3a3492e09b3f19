using System.Diagnostics;

namespace FanGrid.Testing;

/// <summary>A throw-away PostgreSQL on a loopback port, from the binaries that are installed.</summary>
public sealed class PostgresServer : IDisposable
{
    private const string DebianFolder = "/usr/lib/postgresql";

    private readonly ScratchFolder _folder = new();
    private readonly int _port = LoopbackPort.Next();
    private int _databases;

    public PostgresServer()
    {
        if (!OperatingSystem.IsWindows())
        {
            // The server may run as another user than the test.
            File.SetUnixFileMode(_folder.Root, (UnixFileMode)0b111_111_111);
        }

        Run("initdb", "-D", Data, "-U", "fangrid", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
        Start();
    }

    private string Data => _folder.PathOf("data");

    /// <summary>Makes an empty database, and gives its connection string.</summary>
    public string NewDatabase()
    {
        var name = $"test{Interlocked.Increment(ref _databases)}";
        Run("createdb", "-h", "127.0.0.1", "-p", $"{_port}", "-U", "fangrid", name);
        return $"Host=127.0.0.1;Port={_port};Username=fangrid;Database={name}";
    }

    /// <summary>Backs a database up and restores it into a new one, as docs/operating.md says.</summary>
    public string RestoreBackupOf(string connection)
    {
        var (restored, dump) = (NewDatabase(), _folder.PathOf($"{_databases}.dump"));
        string[] server = ["-h", "127.0.0.1", "-p", $"{_port}", "-U", "fangrid"];
        Run("pg_dump", [.. server, "-Fc", "--exclude-table-data=silos", "-f", dump, connection.Split('=')[^1]]);
        Run("pg_restore", [.. server, "-d", restored.Split('=')[^1], dump]);
        return restored;
    }

    public void Start() => Run(
        "pg_ctl", "start", "-D", Data, "-w", "-t", "120", "-l", _folder.PathOf("log"),
        "-o", $"-p {_port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off -c max_connections=200");

    /// <summary>Stops it as a crash would: no checkpoint, and every connection cut.</summary>
    public void Crash() => Run("pg_ctl", "stop", "-D", Data, "-w", "-m", "immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid")))
        {
            Crash();
        }

        _folder.Dispose();
    }

    private void Run(string program, params string[] arguments)
    {
        var installed = Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder).Max() : null;
        var start = new ProcessStartInfo(installed is null ? program : Path.Combine(installed, "bin", program), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = _folder.Root,
            // PostgreSQL refuses to run as root.
            UserName = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "postgres" : "",
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {errors}");
        }
    }
}

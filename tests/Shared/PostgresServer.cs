using System.Diagnostics;
using System.Globalization;

namespace FanGrid.Testing;

/// <summary>A throw-away PostgreSQL on a loopback port, from the binaries that are installed.</summary>
public sealed class PostgresServer : IDisposable
{
    private const string DebianFolder = "/usr/lib/postgresql";

    private readonly ScratchFolder _folder = new();
    private readonly int _port = LoopbackPort.Next();
    private int _databases;

    public PostgresServer()
        : this(primary: null)
    {
    }

    private PostgresServer(PostgresServer? primary)
    {
        if (!OperatingSystem.IsWindows())
        {
            // The server may run as another user than the test.
            File.SetUnixFileMode(_folder.Root, (UnixFileMode)0b111_111_111);
        }

        if (primary is null)
        {
            Run("initdb", "-D", Data, "-U", "fangrid", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
        }
        else
        {
            Run("pg_basebackup", [.. primary.Address, "-D", Data, "--write-recovery-conf", "--checkpoint=fast", "--no-sync"]);
        }

        Start();
    }

    public int Port => _port;

    private string[] Address => ["-h", "127.0.0.1", "-p", $"{_port}", "-U", "fangrid"];

    private string Data => _folder.PathOf("data");

    /// <summary>Makes an empty database, and gives its connection string.</summary>
    public string NewDatabase(string encoding = "UTF8")
    {
        var name = $"test{Interlocked.Increment(ref _databases)}";
        Run("createdb", [.. Address, "-T", "template0", "-E", encoding, name]);
        return $"Host=127.0.0.1;Port={_port};Username=fangrid;Database={name}";
    }

    /// <summary>Backs a database up and restores it into a new one, as docs/operating.md says.</summary>
    public string RestoreBackupOf(string connection)
    {
        var dump = _folder.PathOf($"{Guid.NewGuid()}.dump");
        Run("pg_dump", [.. Address, "-Fc", "--exclude-table-data=silos", "-f", dump, NameIn(connection)]);
        return Restore(File.ReadAllBytes(dump));
    }

    /// <summary>Makes a new database from what <c>pg_dump -Fc</c> wrote.</summary>
    public string Restore(byte[] dump, string encoding = "UTF8")
    {
        var restored = NewDatabase(encoding);
        var path = _folder.PathOf($"{Guid.NewGuid()}.dump");
        File.WriteAllBytes(path, dump);
        Run("pg_restore", [.. Address, "-d", NameIn(restored), path]);
        return restored;
    }

    public void Execute(string connection, string sql) => Run("psql", [.. Address, "-X", "-d", NameIn(connection), "-c", sql]);

    /// <summary>A second server that follows this one.</summary>
    public PostgresServer StartStandby() => new(this);

    public void Promote() => Run("pg_ctl", "promote", "-D", Data, "-w");

    public void RestartAsStandby()
    {
        Run("pg_ctl", "stop", "-D", Data, "-w", "-m", "fast");
        File.WriteAllText(Path.Combine(Data, "standby.signal"), "");
        Start();
    }

    /// <summary>Stops its processes without closing their connections, until the result is disposed.</summary>
    public IDisposable Freeze()
    {
        var main = int.Parse(File.ReadLines(Path.Combine(Data, "postmaster.pid")).First(), CultureInfo.InvariantCulture);
        return new Frozen(main);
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

    private static string NameIn(string connection) => connection.Split("Database=")[1].Split(';')[0];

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

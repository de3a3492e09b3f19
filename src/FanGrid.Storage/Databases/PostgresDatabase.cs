using FanGrid.Client;
using Npgsql;

namespace FanGrid.Storage;

/// <summary>The database that the silos of a cluster share.</summary>
internal sealed class PostgresDatabase : Database
{
    private const int DefaultPoolSize = 16;

    private readonly NpgsqlDataSource _source;

    public PostgresDatabase(string connectionString)
    {
        var settings = Parse(connectionString);
        if (!settings.ShouldSerialize("Maximum Pool Size"))
        {
            // Npgsql's own default would let one silo take every connection of a default server.
            settings.MaxPoolSize = DefaultPoolSize;
        }

        if (!settings.ShouldSerialize("GSS Encryption Mode"))
        {
            // Probing for Kerberos prints a loader error on the many machines that lack it.
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        _source = NpgsqlDataSource.Create(settings);
    }

    public override string BlobType => "bytea";

    // The number is "FanGrid" in ASCII.
    public override string MigrationLock => $"SELECT pg_advisory_xact_lock({0x46616E47726964})";

    public override ValueTask DisposeAsync() => _source.DisposeAsync();

    protected override async Task<T> ReadAsync<T>(Func<Session, Task<T>> work)
    {
        using var connection = await _source.OpenConnectionAsync().ConfigureAwait(false);
        return await work(new Session(connection, null, namesParameters: false)).ConfigureAwait(false);
    }

    // One statement is its own transaction, which saves a round trip.
    protected override Task<int> WriteOneAsync(Sql sql) => ReadAsync(session => session.ExecuteAsync(sql));

    protected override async Task<T> WriteAsync<T>(Func<Session, Task<T>> work)
    {
        using var connection = await _source.OpenConnectionAsync().ConfigureAwait(false);
        using var transaction = await connection.BeginTransactionAsync().ConfigureAwait(false);
        var result = await work(new Session(connection, transaction, namesParameters: false)).ConfigureAwait(false);
        await transaction.CommitAsync().ConfigureAwait(false);
        return result;
    }

    protected override bool IsOutage(Exception error) => error switch
    {
        // A standby that has not yet been promoted refuses writes.
        PostgresException refused => refused.IsTransient || refused.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction,
        _ => error is NpgsqlException or TimeoutException or System.Net.Sockets.SocketException,
    };

    protected override bool IsUnstorable(Exception error) =>
        error is PostgresException { SqlState: PostgresErrorCodes.CharacterNotInRepertoire or PostgresErrorCodes.ProgramLimitExceeded };

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            if (new NpgsqlConnectionStringBuilder(connectionString) is { Host.Length: > 0 } settings)
            {
                return settings;
            }
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException or FormatException)
        {
            // Npgsql's message quotes the text, which may hold a password.
        }

        throw new FanGridException(
            FanGridError.Invalid,
            "The database connection cannot be read. Write it as \"Host=db;Database=fangrid;Username=fangrid;Password=...\".");
    }
}

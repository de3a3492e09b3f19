using FanGrid.Client;
using Orleans.Messaging;

namespace FanGrid.Storage;

/// <summary>All that FanGrid keeps. A write has been committed when its task completes, and is safe to repeat.</summary>
internal sealed class Store : IAsyncDisposable
{
    private readonly Database _database;

    private Store(Database database)
    {
        _database = database;
        Campaigns = new CampaignStore(database);
        Parts = IsDurable ? new DatabaseParts(database) : new MemoryParts();
        Rigs = new RigStore(database);
        Streams = new StreamStore(database);
    }

    public CampaignStore Campaigns { get; }

    public IPartStore Parts { get; }

    public RigStore Rigs { get; }

    public StreamStore Streams { get; }

    /// <summary>False for an embedded run, which lets go of each block once its results have been read.</summary>
    public bool IsDurable => _database is not MemoryDatabase;

    /// <summary>Null where the store serves one silo only.</summary>
    public IMembershipTable? Membership => _database is PostgresDatabase ? new PostgresMembershipTable(_database) : null;

    public static Task<Store> OpenInMemoryAsync() => OpenAsync(() => new MemoryDatabase(), "memory");

    public static Task<Store> OpenSqliteAsync(string folder) => OpenAsync(() => new SqliteDatabase(folder), folder);

    public static Task<Store> OpenPostgresAsync(string connection) => OpenAsync(() => new PostgresDatabase(connection), "--database");

    /// <summary>For a client, which only reads the list of silos and so must not make or migrate a schema.</summary>
    public static IGatewayListProvider GatewaysOf(string connection) => new PostgresGatewayList(new PostgresDatabase(connection));

    /// <summary>Throws <see cref="FanGridError.Unavailable"/> during an outage.</summary>
    public Task PingAsync() => _database.FindAsync($"SELECT 1", _ => true);

    public ValueTask DisposeAsync() => _database.DisposeAsync();

    private static async Task<Store> OpenAsync(Func<Database> open, string name)
    {
        Database? database = null;
        try
        {
            database = open();
            await Schema.MigrateAsync(database);
            return new Store(database);
        }
        catch (Exception error)
        {
            await (database?.DisposeAsync() ?? ValueTask.CompletedTask);
            if (error is System.Data.Common.DbException or IOException or UnauthorizedAccessException)
            {
                throw new FanGridException(
                    FanGridError.Invalid, $"{name}: the store cannot be opened ({error.Message}). Check its place and the rights to it.");
            }

            throw;
        }
    }
}

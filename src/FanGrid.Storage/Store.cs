using FanGrid.Client;
using Orleans.Messaging;

namespace FanGrid.Storage;

/// <summary>All that FanGrid keeps. A write has been committed when its task completes, and is safe to repeat.</summary>
internal sealed class Store : IAsyncDisposable
{
    private readonly Database? _database;

    private Store(Database? database)
    {
        _database = database;
        Records = IsDurable ? new CampaignStore(Database) : new MemoryRecords();
        Parts = IsDurable ? new DatabaseParts(Database) : new MemoryParts();
    }

    public IRecordStore Records { get; }

    public IPartStore Parts { get; }

    public CampaignStore Campaigns => field ??= new CampaignStore(Database);

    public RigStore Rigs => field ??= new RigStore(Database);

    public StreamStore Streams => field ??= new StreamStore(Database);

    /// <summary>False for an embedded run, which has only records and parts, and lets go of each block once it has been read.</summary>
    public bool IsDurable => _database is not null;

    /// <summary>Null where the store serves one silo only.</summary>
    public IMembershipTable? Membership => _database is PostgresDatabase ? new PostgresMembershipTable(_database) : null;

    private Database Database => _database ?? throw new InvalidOperationException("An embedded run has no database.");

    public static Store InMemory() => new(null);

    public static Task<Store> OpenSqliteAsync(string folder) => OpenAsync(() => new SqliteDatabase(folder), folder);

    public static Task<Store> OpenPostgresAsync(string connection) => OpenAsync(() => new PostgresDatabase(connection), "--database");

    /// <summary>For a client, which only reads the list of silos and so must not make or migrate a schema.</summary>
    public static IGatewayListProvider GatewaysOf(string connection) => new PostgresGatewayList(new PostgresDatabase(connection));

    /// <summary>Throws <see cref="FanGridError.Unavailable"/> during an outage.</summary>
    public Task PingAsync() => Database.FindAsync($"SELECT 1", _ => true);

    public ValueTask DisposeAsync() => _database?.DisposeAsync() ?? ValueTask.CompletedTask;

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

using FanGrid.Client;

namespace FanGrid.Storage.Tests;

public sealed class MemoryStoreTests : StoreContract
{
    internal override Task<Store> OpenAsync() => Task.FromResult(Store.InMemory());
}

public sealed class SqliteStoreTests : DurableStoreContract, IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_folder_in_use_is_refused() =>
        Assert.Contains("another FanGrid process", (await Assert.ThrowsAsync<FanGridException>(OpenAsync)).Message);

    [Fact]
    public async Task A_file_that_is_no_database_is_named_and_left_alone()
    {
        var path = _folder.Write($"other/{SqliteDatabase.FileName}", "These are somebody's notes, and no database.");

        var refused = await Assert.ThrowsAsync<FanGridException>(() => Store.OpenSqliteAsync(_folder.PathOf("other")));

        Assert.StartsWith(_folder.PathOf("other"), refused.Message);
        Assert.StartsWith("These are", File.ReadAllText(path));
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        Dispose();
    }

    public void Dispose() => _folder.Dispose();

    internal override Task<Store> OpenAsync() => Store.OpenSqliteAsync(_folder.Root);

    internal override Database OpenDatabase() => new SqliteDatabase(_folder.Root);
}

public sealed class PostgresStoreTests(PostgresServer postgres) : DurableStoreContract
{
    private readonly string _connection = postgres.NewDatabase();

    [Fact]
    public async Task Silos_that_start_together_make_the_schema_once()
    {
        var empty = postgres.NewDatabase();

        var stores = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(() => Store.OpenPostgresAsync(empty))));

        await using var database = new PostgresDatabase(empty);
        Assert.Equal(1, await database.FindAsync($"SELECT count(*) FROM membership", row => row.GetInt64(0)));
        await Task.WhenAll(stores.Select(store => store.DisposeAsync().AsTask()));
    }

    [Fact]
    public async Task A_connection_that_cannot_be_read_is_not_repeated_since_it_may_hold_a_password()
    {
        var refused = await Assert.ThrowsAsync<FanGridException>(() => Store.OpenPostgresAsync("postgres://me:secret@127.0.0.1/db"));

        Assert.Equal(FanGridError.Invalid, refused.Error);
        Assert.DoesNotContain("secret", refused.Message);
    }

    [Fact]
    public async Task Text_that_it_cannot_hold_is_the_senders_error()
    {
        var refused = await Assert.ThrowsAsync<FanGridException>(() => Store.Campaigns.SearchAsync(new() { Serial = "a\0b" }));

        Assert.Equal(FanGridError.Invalid, refused.Error);
    }

    internal override Task<Store> OpenAsync() => Store.OpenPostgresAsync(_connection);

    internal override Database OpenDatabase() => new PostgresDatabase(_connection);
}

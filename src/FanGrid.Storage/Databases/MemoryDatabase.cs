using Microsoft.Data.Sqlite;

namespace FanGrid.Storage;

/// <summary>The database of an embedded run, whose inputs are safe in the user's files. It ends with the process.</summary>
internal sealed class MemoryDatabase : Database
{
    private readonly SqliteConnection _connection = new("Data Source=:memory:");
    private readonly Lock _turn = new();

    public MemoryDatabase() => _connection.Open();

    public override string BlobType => "blob";

    public override ValueTask DisposeAsync()
    {
        lock (_turn)
        {
            return _connection.DisposeAsync();
        }
    }

    // SQLite's calls all complete before they return, so the lock covers the whole of the work.
    protected override Task<T> ReadAsync<T>(Func<Session, Task<T>> work)
    {
        lock (_turn)
        {
            return work(new Session(_connection, null, namesParameters: true));
        }
    }

    protected override Task<int> WriteOneAsync(Sql sql) => ReadAsync(session => session.ExecuteAsync(sql));

    protected override Task<T> WriteAsync<T>(Func<Session, Task<T>> work)
    {
        lock (_turn)
        {
            using var transaction = _connection.BeginTransaction();
            var done = work(new Session(_connection, transaction, namesParameters: true));
            if (done.IsCompletedSuccessfully)
            {
                transaction.Commit();
            }

            return done;
        }
    }

    protected override bool IsOutage(Exception error) => false;
}

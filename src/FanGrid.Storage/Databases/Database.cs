using System.Data.Common;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>What differs between SQLite and PostgreSQL. Everything above it is the same SQL for both.</summary>
internal abstract class Database : IAsyncDisposable
{
    public const string ActivitySourceName = "FanGrid.Storage";

    private static readonly ActivitySource Activities = new(ActivitySourceName);

    public abstract string BlobType { get; }

    /// <summary>The statement that makes other processes wait until this transaction has migrated the schema.</summary>
    public virtual string? MigrationLock => null;

    public Task<List<T>> QueryAsync<T>(Sql sql, Func<DbDataReader, T> read, [CallerMemberName] string operation = "") =>
        GuardAsync(() => ReadAsync(session => session.QueryAsync(sql, read)), operation);

    public async Task<T?> FindAsync<T>(Sql sql, Func<DbDataReader, T> read, [CallerMemberName] string operation = "") =>
        (await QueryAsync(sql, read, operation).ConfigureAwait(false)).FirstOrDefault();

    /// <summary>Completes after the commit, with the number of rows changed.</summary>
    public Task<int> ExecuteAsync(Sql sql, [CallerMemberName] string operation = "") =>
        GuardAsync(() => WriteOneAsync(sql), operation);

    /// <summary>Completes after the commit. An exception from <paramref name="work"/> undoes all of it.</summary>
    public Task<T> TransactAsync<T>(Func<Session, Task<T>> work, [CallerMemberName] string operation = "") =>
        GuardAsync(() => WriteAsync(work), operation);

    public abstract ValueTask DisposeAsync();

    protected abstract Task<T> ReadAsync<T>(Func<Session, Task<T>> work);

    protected abstract Task<T> WriteAsync<T>(Func<Session, Task<T>> work);

    protected virtual Task<int> WriteOneAsync(Sql sql) => WriteAsync(session => session.ExecuteAsync(sql));

    /// <summary>Whether the same call may succeed later, with no change on our side.</summary>
    protected abstract bool IsOutage(Exception error);

    /// <summary>Whether a user's text is one that this database cannot hold.</summary>
    protected virtual bool IsUnstorable(Exception error) => false;

    private async Task<T> GuardAsync<T>(Func<Task<T>> call, string operation)
    {
        // Background polling has no parent, and would fill a collector with one-span traces.
        using var activity = Activity.Current is null ? null : Activities.StartActivity($"store {operation}", ActivityKind.Client);
        try
        {
            return await call().ConfigureAwait(false);
        }
        catch (Exception error) when (IsOutage(error))
        {
            activity?.SetStatus(ActivityStatusCode.Error);
            throw new FanGridException(
                FanGridError.Unavailable, $"The database is unavailable ({error.Message}). Try again when it is back.");
        }
        catch (Exception error) when (IsUnstorable(error))
        {
            throw new FanGridException(FanGridError.Invalid, "An id, a model or a serial is too long or has a NUL character. Correct it.");
        }
    }
}

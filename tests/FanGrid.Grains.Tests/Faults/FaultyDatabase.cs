using System.Data.Common;
using FanGrid.Storage;

namespace FanGrid.Grains.Tests;

internal enum Fault
{
    None,

    /// <summary>The operation fails, and has changed nothing.</summary>
    Refused,

    /// <summary>The operation is committed, and its caller is told that it failed.</summary>
    AnswerLost,
}

/// <summary>A real database behind an unreliable connection.</summary>
internal sealed class FaultyDatabase(Database real) : Database
{
    /// <summary>Is asked once for each operation.</summary>
    public Func<Fault> Next { get; set; } = () => Fault.None;

    public override Dialect Dialect => real.Dialect;

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;

    protected internal override Task<T> ReadAsync<T>(Func<Session, Task<T>> work) => DisturbAsync(() => real.ReadAsync(work));

    protected internal override Task<T> WriteAsync<T>(Func<Session, Task<T>> work) => DisturbAsync(() => real.WriteAsync(work));

    protected override bool PassesByItself(Exception error) => error is TimeoutException;

    protected override bool IsDiskFull(Exception error) => false;

    private async Task<T> DisturbAsync<T>(Func<Task<T>> operation)
    {
        var fault = Next();
        var result = fault == Fault.Refused ? throw new MadeUpError() : await operation();
        return fault == Fault.AnswerLost ? throw new MadeUpError() : result;
    }

    private sealed class MadeUpError() : DbException("made up");
}

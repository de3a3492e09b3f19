namespace FanGrid.Storage;

/// <summary>The few words of SQL that the two databases spell differently.</summary>
/// <param name="IsShared">Whether several silos may use it.</param>
/// <param name="Blob">The type of a column of bytes.</param>
/// <param name="FindBytes">The function that gives the place of bytes among others, from 1, or else 0.</param>
/// <param name="HoldRow">Ends a query, and keeps others from changing its rows until the commit.</param>
internal sealed record Dialect(bool IsShared, string Blob, string FindBytes, string HoldRow)
{
    public static Dialect Sqlite { get; } = new(IsShared: false, "blob", "instr", "");

    public static Dialect Postgres { get; } = new(IsShared: true, "bytea", "pg_catalog.position", " FOR SHARE");
}

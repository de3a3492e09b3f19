using System.Data.Common;

namespace FanGrid.Storage;

/// <summary>Runs statements on one open connection.</summary>
internal sealed class Session(DbConnection connection, DbTransaction? transaction, bool namesParameters)
{
    /// <summary>Returns the number of rows changed.</summary>
    public async Task<int> ExecuteAsync(Sql sql)
    {
        using var command = Command(sql.Text, sql.Values);
        return await command.ExecuteNonQueryAsync().ConfigureAwait(false);
    }

    /// <summary>It has no time limit, since it may wait for another silo's migration of a large store.</summary>
    public async Task RunScriptAsync(string script)
    {
        using var command = Command(script, []);
        command.CommandTimeout = 0;
        await command.ExecuteNonQueryAsync().ConfigureAwait(false);
    }

    public async Task<List<T>> QueryAsync<T>(Sql sql, Func<DbDataReader, T> read)
    {
        using var command = Command(sql.Text, sql.Values);
        var reader = await command.ExecuteReaderAsync().ConfigureAwait(false);
        await using (reader.ConfigureAwait(false))
        {
            var rows = new List<T>();
            while (await reader.ReadAsync().ConfigureAwait(false))
            {
                rows.Add(read(reader));
            }

            return rows;
        }
    }

    private DbCommand Command(string text, IReadOnlyList<object?> values)
    {
        var command = connection.CreateCommand();
        command.CommandText = text;
        command.Transaction = transaction;
        for (var i = 0; i < values.Count; i++)
        {
            var parameter = command.CreateParameter();
            // SQLite takes "$1" for a name; Npgsql takes it for a position, but only if no parameter is named.
            parameter.ParameterName = namesParameters ? $"${i + 1}" : "";
            parameter.Value = values[i] ?? DBNull.Value;
            command.Parameters.Add(parameter);
        }

        return command;
    }
}

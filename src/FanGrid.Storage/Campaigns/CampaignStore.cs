using System.Data.Common;
using System.Text.Json;
using FanGrid.Client;

namespace FanGrid.Storage;

/// <summary>The catalogue of campaigns and their revisions, which is also the queue of unfinished work.</summary>
internal sealed class CampaignStore(Database database) : IRecordStore
{
    private string NameInStatus => database is PostgresDatabase ? "status::json ->> 'name'" : "status ->> 'name'";

    public Task<CampaignRecord?> FindAsync(CampaignKey key) => database.FindAsync(
        $"SELECT status, job, blocks, version FROM campaigns WHERE id = {key.Id} AND revision = {key.Revision}",
        row => new CampaignRecord(
            JsonSerializer.Deserialize(row.GetString(1), StoredJson.Default.CampaignJob)!,
            ReadStatus(row),
            row.IsDBNull(2) ? null : row.GetInt32(2),
            row.GetInt64(3)));

    public async Task<bool> AddAsync(CampaignRecord record) => await database.ExecuteAsync(Insert(record)) == 1;

    public static Sql Insert(CampaignRecord record)
    {
        var status = record.Status;
        return $"""
            INSERT INTO campaigns (id, revision, version, state, blocks, submitted, rig, model, serial, day, verdict, cause, status, job)
            VALUES ({status.Id}, {status.Revision}, {record.Version}, {status.State.ToString()}, {record.Blocks}, {status.Submitted},
                    {status.Rig}, {status.Model}, {status.Serial}, {Day(status.Date)}, {status.Verdict}, {record.Job.Cause},
                    {Json(status)}, {Json(record.Job)})
            ON CONFLICT DO NOTHING
            """;
    }

    public async Task<CampaignRecord?> UpdateAsync(CampaignRecord record)
    {
        var status = record.Status;
        var changed = await database.ExecuteAsync($"""
            UPDATE campaigns SET version = version + 1, state = {status.State.ToString()}, blocks = {record.Blocks},
                                 verdict = {status.Verdict}, status = {Json(status)}, job = {Json(record.Job)}
            WHERE id = {status.Id} AND revision = {status.Revision} AND version = {record.Version}
            """);
        return changed == 1 ? record with { Version = record.Version + 1 } : null;
    }

    public async Task<bool> RemoveAsync(CampaignRecord record) => 1 == await database.ExecuteAsync(
        $"DELETE FROM campaigns WHERE id = {record.Status.Id} AND revision = {record.Status.Revision} AND version = {record.Version}");

    /// <summary>Oldest first. Empty if there is no such campaign.</summary>
    public Task<List<CampaignStatus>> RevisionsAsync(string id) =>
        database.QueryAsync($"SELECT status FROM campaigns WHERE id = {id} ORDER BY revision", ReadStatus);

    public Task<bool> HasCauseAsync(string id, string cause) =>
        database.FindAsync($"SELECT 1 FROM campaigns WHERE id = {id} AND cause = {cause}", _ => true);

    /// <summary>The revisions that one correction made.</summary>
    public Task<List<CampaignStatus>> CausedByAsync(string cause) =>
        database.QueryAsync($"SELECT status FROM campaigns WHERE cause = {cause} ORDER BY day, id", ReadStatus);

    public Task<List<CampaignStatus>> SearchAsync(CampaignSearch search)
    {
        Sql sql = $"""
            SELECT status FROM campaigns c
            WHERE (blocks IS NOT NULL OR state IN ('Live', 'Failed'))
              AND NOT EXISTS (SELECT 1 FROM campaigns later WHERE later.id = c.id AND later.revision > c.revision)
            """;
        sql.AndIfGiven("model =", search.Model).AndIfGiven("serial =", search.Serial).AndIfGiven("rig =", search.Rig)
            .AndIfGiven("day >=", Day(search.From)).AndIfGiven("day <=", Day(search.To))
            .AndIfGiven("verdict =", search.Verdict).AndIfGiven("state =", search.State?.ToString());
        foreach (var word in search.Words)
        {
            var searched = $"coalesce(model, '') || ' ' || coalesce(serial, '') || ' ' || coalesce(rig, '') || ' ' || ({NameInStatus})";
            sql.AndIfGiven($"lower({searched}) LIKE lower(", $"%{word.Replace("!", "!!").Replace("%", "!%").Replace("_", "!_")}%")
                .AppendLiteral(") ESCAPE '!'");
        }

        if (search.After is var (day, submitted, id))
        {
            sql.AndIfGiven("(day, submitted, id) < (", Day(day)).AppendLiteral(", ");
            sql.AppendFormatted(submitted);
            sql.AppendLiteral(", ");
            sql.AppendFormatted(id);
            sql.AppendLiteral(")");
        }

        sql.AppendLiteral(" ORDER BY day DESC, submitted DESC, id DESC LIMIT ");
        sql.AppendFormatted(search.Limit);
        return database.QueryAsync(sql, ReadStatus);
    }

    /// <summary>Work that was acknowledged and is not finished, oldest first.</summary>
    public Task<List<CampaignKey>> UnfinishedAsync(int limit) => database.QueryAsync(
        $"SELECT id, revision FROM campaigns WHERE state IN ('Queued', 'Running') AND blocks IS NOT NULL ORDER BY submitted LIMIT {limit}",
        ReadKey);

    public Task<long> CountUnfinishedAsync() => database.FindAsync(
        $"SELECT count(*) FROM campaigns WHERE state IN ('Queued', 'Running') AND blocks IS NOT NULL", row => row.GetInt64(0));

    /// <summary>Uploads that began before a time and were never completed, so never acknowledged.</summary>
    public Task<List<CampaignKey>> AbandonedAsync(DateTimeOffset before) => database.QueryAsync(
        $"SELECT id, revision FROM campaigns WHERE state IN ('Queued', 'Running') AND blocks IS NULL AND submitted < {before}", ReadKey);

    private static string? Day(DateOnly? day) => day?.ToString("yyyy-MM-dd");

    private static string Json(CampaignStatus status) => JsonSerializer.Serialize(status, StoredJson.Default.CampaignStatus);

    private static string Json(CampaignJob job) => JsonSerializer.Serialize(job, StoredJson.Default.CampaignJob);

    private static CampaignStatus ReadStatus(DbDataReader row) =>
        JsonSerializer.Deserialize(row.GetString(0), StoredJson.Default.CampaignStatus)!;

    private static CampaignKey ReadKey(DbDataReader row) => new(row.GetString(0), row.GetInt32(1));
}

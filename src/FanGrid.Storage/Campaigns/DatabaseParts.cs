using System.Security.Cryptography;
using FanGrid.Client;

namespace FanGrid.Storage;

internal sealed class DatabaseParts(Database database) : IPartStore
{
    public async Task<byte[]?> FindAsync(CampaignKey campaign, Part kind, long number) =>
        (await FindRangeAsync(campaign, kind, number, 1)).GetValueOrDefault(number);

    public async Task<Dictionary<long, byte[]>> FindRangeAsync(CampaignKey campaign, Part kind, long first, int count) => new(
        await database.QueryAsync(
            $"""
            SELECT number, data FROM parts
            WHERE campaign = {campaign.Id} AND revision = {campaign.Revision} AND kind = {kind.ToString()}
              AND number >= {first} AND number < {first + count}
            """,
            row => KeyValuePair.Create(row.GetInt64(0), row.GetFieldValue<byte[]>(1)),
            $"read {kind}"));

    public Task AddAsync(CampaignKey campaign, Part kind, long number, byte[] data) => Write(campaign, kind, number, data, "", "NOTHING");

    // A twin's late checkpoint would stay for ever.
    public Task ReplaceAsync(CampaignKey campaign, Part kind, long number, byte[] data) =>
        Write(campaign, kind, number, data, " AND state <> 'Done'", "UPDATE SET data = excluded.data");

    public Task RemoveAsync(CampaignKey campaign, Part kind, long number) => database.ExecuteAsync($"""
        DELETE FROM parts WHERE campaign = {campaign.Id} AND revision = {campaign.Revision} AND kind = {kind.ToString()} AND number = {number}
        """);

    public Task<long> CountAsync(CampaignKey campaign, Part kind, long below) => database.FindAsync(
        $"""
        SELECT count(*) FROM parts
        WHERE campaign = {campaign.Id} AND revision = {campaign.Revision} AND kind = {kind.ToString()} AND number >= 0 AND number < {below}
        """,
        row => row.GetInt64(0));

    /// <summary>It is another whenever a part has been added or a Monte Carlo run has come further.</summary>
    public async Task<string> DigestOfWorkAsync(CampaignKey campaign)
    {
        var count = await database.FindAsync(
            $"SELECT count(*) FROM parts WHERE campaign = {campaign.Id} AND revision = {campaign.Revision}", row => row.GetInt64(0));
        var checkpoints = await database.QueryAsync(
            $"SELECT data FROM parts WHERE campaign = {campaign.Id} AND revision = {campaign.Revision} AND kind = 'Checkpoint' ORDER BY number",
            row => SHA256.HashData(row.GetFieldValue<byte[]>(0)));
        return $"{count} {Convert.ToHexString(SHA256.HashData([.. checkpoints.SelectMany(digest => digest)]))}";
    }

    // A late worker must leave nothing behind of a campaign that has been removed.
    private Task<int> Write(CampaignKey campaign, Part kind, long number, byte[] data, string condition, string onConflict)
    {
        Sql insert = $"""
            INSERT INTO parts SELECT id, revision, {kind.ToString()}, {number}, {data} FROM campaigns
            WHERE id = {campaign.Id} AND revision = {campaign.Revision}
            """;
        insert.AppendLiteral($"{condition}{database.Dialect.HoldRow} ON CONFLICT (campaign, revision, kind, number) DO {onConflict}");
        return database.ExecuteAsync(insert, $"write {kind}");
    }
}

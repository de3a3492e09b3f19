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

    public Task AddAsync(CampaignKey campaign, Part kind, long number, byte[] data) => Write(campaign, kind, number, data, "NOTHING");

    public Task ReplaceAsync(CampaignKey campaign, Part kind, long number, byte[] data) =>
        Write(campaign, kind, number, data, "UPDATE SET data = excluded.data");

    public Task RemoveAsync(CampaignKey campaign, Part kind, long number) => database.ExecuteAsync($"""
        DELETE FROM parts WHERE campaign = {campaign.Id} AND revision = {campaign.Revision} AND kind = {kind.ToString()} AND number = {number}
        """);

    public Task RemoveAllAsync(CampaignKey campaign) =>
        database.ExecuteAsync($"DELETE FROM parts WHERE campaign = {campaign.Id} AND revision = {campaign.Revision}");

    private Task<int> Write(CampaignKey campaign, Part kind, long number, byte[] data, string onConflict)
    {
        Sql insert = $"INSERT INTO parts VALUES ({campaign.Id}, {campaign.Revision}, {kind.ToString()}, {number}, {data})";
        insert.AppendLiteral(" ON CONFLICT (campaign, revision, kind, number) DO " + onConflict);
        return database.ExecuteAsync(insert, $"write {kind}");
    }
}

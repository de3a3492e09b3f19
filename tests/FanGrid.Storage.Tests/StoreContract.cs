using FanGrid.Client;

namespace FanGrid.Storage.Tests;

/// <summary>What the grains rely on, held for every kind of store.</summary>
public abstract class StoreContract : IAsyncLifetime
{
    internal static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);
    internal static readonly CampaignKey Key = new("a", 1);

    internal Store Store { get; set; } = null!;

    public async ValueTask InitializeAsync() => Store = await OpenAsync();

    public virtual async ValueTask DisposeAsync()
    {
        await Store.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_campaign_is_read_back_as_written_and_added_only_once()
    {
        var record = Record("a", status => status with { Name = "风机 'x'; DROP TABLE campaigns", Serial = "007", Progress = 0.1 + 0.2 });

        Assert.True(await Store.Records.AddAsync(record));
        Assert.False(await Store.Records.AddAsync(Record("a")));
        Assert.Equal(record, await Store.Records.FindAsync(Key));
        Assert.Null(await Store.Records.FindAsync(Key with { Revision = 2 }));
    }

    [Fact]
    public async Task Of_writers_who_read_one_version_only_one_writes()
    {
        var record = Record("a");
        await Store.Records.AddAsync(record);

        var written = await Task.WhenAll(Enumerable.Range(1, 10).Select(n =>
            Task.Run(() => Store.Records.UpdateAsync(record with { Status = record.Status with { Points = n } }))));

        Assert.Equal(Assert.Single(written, winner => winner is not null), await Store.Records.FindAsync(Key));
        Assert.False(await Store.Records.RemoveAsync(record));
        Assert.True(await Store.Records.RemoveAsync((await Store.Records.FindAsync(Key))!));
        Assert.Null(await Store.Records.FindAsync(Key));
    }

    [Fact]
    public async Task A_part_added_twice_keeps_its_first_bytes_unless_it_is_replaced()
    {
        var large = new byte[3_000_000];
        new Random(1).NextBytes(large);
        await Store.Records.AddAsync(Record("a"));

        await Store.Parts.AddAsync(Key, Part.Results, 0, large);
        await Store.Parts.AddAsync(Key, Part.Results, 0, [1]);
        await Store.Parts.ReplaceAsync(Key, Part.Checkpoint, -1, [1]);
        await Store.Parts.ReplaceAsync(Key, Part.Checkpoint, -1, [2]);

        Assert.Equal(large, await Store.Parts.GetAsync(Key, Part.Results, 0));
        Assert.Equal([2], await Store.Parts.GetAsync(Key, Part.Checkpoint, -1));
    }

    [Fact]
    public async Task Parts_written_side_by_side_are_all_there_and_go_only_with_their_own_revision()
    {
        var other = Key with { Revision = 2 };
        await Store.Records.AddAsync(Record("a"));
        await Store.Records.AddAsync(Record("a", status => status with { Revision = 2 }));
        await Task.WhenAll(Enumerable.Range(0, 200).Select(n => Task.Run(() => Store.Parts.AddAsync(Key, Part.Simulation, n, [(byte)n]))));
        await Store.Parts.AddAsync(other, Part.Simulation, 0, [9]);

        await Store.Parts.RemoveAsync(Key, Part.Simulation, 11);
        Assert.Equal([10L, 12], (await Store.Parts.FindRangeAsync(Key, Part.Simulation, 10, 3)).Keys.Order());
        Assert.Equal(199, (await Store.Parts.FindRangeAsync(Key, Part.Simulation, 0, 1000)).Count);

        Assert.False(await Store.Records.RemoveAsync(Record("a") with { Version = 2 }));
        Assert.Null(await Store.Records.UpdateAsync(Record("a") with { Version = 2 }, Part.Simulation));
        Assert.NotNull(await Store.Parts.FindAsync(Key, Part.Simulation, 0));

        await Store.Records.RemoveAsync(Record("a"));
        Assert.Null(await Store.Parts.FindAsync(Key, Part.Simulation, 0));
        Assert.Equal([9], await Store.Parts.GetAsync(other, Part.Simulation, 0));
    }

    internal static CampaignRecord Record(string id, Func<CampaignStatus, CampaignStatus>? change = null)
    {
        var status = new CampaignStatus
        {
            Id = id,
            Revision = 1,
            Name = id,
            Rig = "rig",
            Date = new DateOnly(2026, 3, 1),
            Submitted = Noon
        };
        var options = new RunOptions { Trials = 1000, Seed = ulong.MaxValue, Budgets = false };
        return new CampaignRecord(
            new CampaignJob(new NamedText("c.yaml", "name: c"), null, options, "00", "1.0.0"), change?.Invoke(status) ?? status, 1);
    }

    internal abstract Task<Store> OpenAsync();
}

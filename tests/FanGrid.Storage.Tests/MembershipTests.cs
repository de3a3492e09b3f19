using System.Net;

namespace FanGrid.Storage.Tests;

public sealed class MembershipTests(PostgresServer postgres) : IAsyncLifetime
{
    private static readonly DateTime Noon = new(2026, 3, 1, 12, 0, 0, DateTimeKind.Utc);

    private readonly string _connection = postgres.NewDatabase();
    private Store _store = null!;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    private IMembershipTable Table => _store.Membership!;

    public async ValueTask InitializeAsync() => _store = await Store.OpenPostgresAsync(_connection);

    public ValueTask DisposeAsync() => _store.DisposeAsync();

    [Fact]
    public async Task A_silo_is_read_back_with_its_suspicions()
    {
        var silo = Silo(1);
        silo.AddSuspector(Silo(2).SiloAddress, Noon.AddTicks(7));
        await Insert(silo);

        var read = Assert.Single((await Table.ReadAllAsync(Stop)).Members).Item1;

        Assert.Equal(silo.ToFullString(), read.ToFullString());
        Assert.Equal(silo.SuspectTimes, read.SuspectTimes);
    }

    [Fact]
    public async Task Of_silos_that_join_on_one_version_only_one_succeeds()
    {
        var next = (await Table.ReadAllAsync(Stop)).Version.Next();

        var joined = await Task.WhenAll(Enumerable.Range(1, 8).Select(n => Table.InsertRowAsync(Silo(n), next, Stop)));

        var table = await Table.ReadAllAsync(Stop);
        Assert.Equal((1, 1, 1), (joined.Count(success => success), table.Members.Count, table.Version.Version));
    }

    [Fact]
    public async Task A_refused_change_leaves_the_row_and_the_version_alone()
    {
        await Insert(Silo(1));
        var before = await Table.ReadAllAsync(Stop);

        Assert.False(await Table.InsertRowAsync(Silo(1), before.Version.Next(), Stop));
        Assert.False(await Table.UpdateRowAsync(Silo(1, SiloStatus.Dead), "99", before.Version.Next(), Stop));

        var after = await Table.ReadAllAsync(Stop);
        Assert.Equal((before.Version, SiloStatus.Active), (after.Version, after.Members[0].Item1.Status));
    }

    [Fact]
    public async Task A_heartbeat_changes_no_version_and_is_not_undone_by_an_older_write()
    {
        await Insert(Silo(1));
        var before = await Table.ReadAllAsync(Stop);
        var beat = Silo(1);
        beat.IAmAliveTime = Noon.AddMinutes(1);

        await Table.UpdateIAmAliveAsync(beat, Stop);

        Assert.True(await Table.UpdateRowAsync(Silo(1), before.Members[0].Item2, before.Version.Next(), Stop));
        Assert.Equal(beat.IAmAliveTime, (await Table.ReadAllAsync(Stop)).Members[0].Item1.IAmAliveTime);
    }

    [Fact]
    public async Task Dead_silos_are_no_gateways_and_are_cleared_away()
    {
        await Insert(Silo(1, SiloStatus.Dead));
        await Insert(Silo(2));

        Assert.Equal(30002, Assert.Single(await Store.GatewaysOf(_connection).GetGatewaysAsync(Stop)).Port);
        await Table.CleanupDefunctSiloEntriesAsync(Noon.AddDays(1), Stop);
        Assert.Equal("silo 2", Assert.Single((await Table.ReadAllAsync(Stop)).Members).Item1.SiloName);
    }

    private async Task Insert(MembershipEntry silo) =>
        Assert.True(await Table.InsertRowAsync(silo, (await Table.ReadAllAsync(Stop)).Version.Next(), Stop));

    private static MembershipEntry Silo(int number, SiloStatus status = SiloStatus.Active) => new()
    {
        SiloAddress = SiloAddress.New(IPAddress.Loopback, 11000 + number, number),
        SiloName = $"silo {number}",
        HostName = "host",
        Status = status,
        ProxyPort = 30000 + number,
        StartTime = Noon,
        IAmAliveTime = Noon,
    };
}

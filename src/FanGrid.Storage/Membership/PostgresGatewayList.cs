using Orleans.Messaging;

namespace FanGrid.Storage;

/// <summary>Tells a client which silos take calls, from the cluster's own database.</summary>
internal sealed class PostgresGatewayList(Database database) : IGatewayListProvider
{
    public TimeSpan MaxStaleness => TimeSpan.FromSeconds(3);

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways()
    {
        var table = await new PostgresMembershipTable(database).ReadAll();
        return
        [
            .. from member in table.Members
               let silo = member.Item1
               where silo.Status == SiloStatus.Active && silo.ProxyPort != 0
               select SiloAddress.New(silo.SiloAddress.Endpoint.Address, silo.ProxyPort, silo.SiloAddress.Generation).ToGatewayUri(),
        ];
    }
}

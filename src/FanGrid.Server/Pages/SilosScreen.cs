using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>The cluster's silos, as the one that serves the page knows them.</summary>
internal sealed class SilosScreen(PageContext visit) : IScreen
{
    private const int MostGone = 10;

    // A silo that has just died is listed as active for some seconds, and must not hold up the page.
    private static readonly TimeSpan WaitForSilo = TimeSpan.FromSeconds(2);

    public async Task<Drawing> DrawAsync(Regions regions)
    {
        var members = visit.Service<IClusterMembershipService>().CurrentSnapshot.Members.Values
            .OrderByDescending(member => member.SiloAddress.Generation).ToLookup(member => member.Status == SiloStatus.Dead);
        var rows = await Task.WhenAll(members[false].Reverse().Concat(members[true].Take(MostGone)).Select(RowAsync));
        var store = visit.Store.Membership is null
            ? "The store is SQLite, which serves one silo. For more, start each with --database."
            : "The store is PostgreSQL. To add a silo, start fangrid serve with the same --database.";
        var active = Widgets.Count(members[false].Count(member => member.Status == SiloStatus.Active), "active silo");
        var summary = $"{active} · {Widgets.Count(await visit.Store.Campaigns.CountUnfinishedAsync(), "unfinished campaign")}";
        return new Drawing("Silos", Tab.Silos, Html($"""
            <div class="heading"><h1>Silos</h1>{regions.Live("summary", Html($"<p>{summary}</p>"))}</div>
            <div class="panel">{regions.Live("silos", Blocks.Table("named", ["Silo", "State", "Started", "Grains", "Processor", "Memory"], rows))}
            {Blocks.Note(store)}</div>
            """));
    }

    private async Task<Markup> RowAsync(ClusterMember member)
    {
        var load = member.Status == SiloStatus.Active ? await LoadAsync(member.SiloAddress) : null;
        var state = member.Status switch
        {
            SiloStatus.Active => load is null ? Blocks.Badge("Not answering", "bad") : Blocks.Badge("Active", "good"),
            SiloStatus.Dead => Blocks.Badge("Gone", "plain"),
            SiloStatus.ShuttingDown or SiloStatus.Stopping => Blocks.Badge("Leaving", "doubt"),
            _ => Blocks.Badge("Joining", "doubt"),
        };
        string[] figures = load is null ? ["–", "–", "–"] :
        [
            $"{load.ActivationCount:N0}",
            $"{load.EnvironmentStatistics.FilteredCpuUsagePercentage:F0} %",
            $"{load.EnvironmentStatistics.FilteredMemoryUsageBytes / 1e6:N0} MB",
        ];
        var isOwn = member.SiloAddress.Equals(visit.Service<ILocalSiloDetails>().SiloAddress);

        // Orleans numbers a silo's generation by the second of its start.
        var started = new DateTimeOffset(2022, 1, 1, 0, 0, 0, TimeSpan.Zero).AddSeconds(member.SiloAddress.Generation);
        return Html($"""
            <tr><td><b>{member.SiloAddress.Endpoint.ToString()}</b><small>{(isOwn ? "Serves this page" : "")}</small></td>
            <td>{state}</td><td>{Widgets.Time(started)}</td>{figures.Select(Blocks.Cell)}</tr>
            """);
    }

    private async Task<SiloRuntimeStatistics?> LoadAsync(SiloAddress silo)
    {
        try
        {
            return (await visit.Call.Calls.Grains.GetGrain<IManagementGrain>(0).GetRuntimeStatistics([silo]).WaitAsync(WaitForSilo))[0];
        }
        catch (Exception error) when (Outage.Caused(error))
        {
            return null;
        }
    }
}

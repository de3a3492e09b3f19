using FanGrid.Methods;
using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>One rig, for its operator. It asks the rig's grain, so it works on any silo.</summary>
internal sealed class RigScreen(PageContext visit, string id) : IScreen
{
    private readonly LiveRigs _live = visit.Service<LiveRigs>();
    private readonly TrendPanel _trends = new(visit);
    private (string? Id, Campaign Campaign)? _campaign;

    public async Task<Drawing> DrawAsync(Regions regions)
    {
        var rig = new ShownRig(await visit.Call.Calls.MakeAsync(grains => grains.Rig(id).Watch(seen: null)));
        var parts = rig.Status.Campaign is null ? await IdleAsync() : await LiveAsync(rig);
        return new Drawing(rig.Condition == RigCondition.Alarm ? $"Alarm on {id}" : id, Tab.Rigs, Html($"""
            <div class="heading"><h1>{id}</h1>{regions.Live("campaign", parts.Campaign)}
            <div class="end">{regions.Live("actions", parts.Actions)}</div></div>
            {regions.Live("alarms", parts.Alarms)}{regions.Live("now", parts.Now)}
            <div class="pair">{regions.Live("curve", parts.Curve)}{regions.Live("trends", parts.Trends)}</div>
            {regions.Live("stream", parts.Stream)}{regions.Live("points", parts.Points)}
            <div class="unseen">{regions.Live("spoken", Spoken(rig.Status), isSpoken: true)}</div>
            """));
    }

    /// <summary>What a screen reader is told. It holds no figure that changes each second.</summary>
    private static Markup Spoken(RigStatus status) => status.Campaign is null ? default : Html($"{string.Join(". ",
    [
        .. status.Alarms.Select(alarm => Language.English.Name(alarm.Code)), status.Steady ? "Steady" : "Not steady",
        Widgets.Count(status.Captured - status.Discarded, "point"),
    ])}");

    private static Markup Stream(RigStatus status)
    {
        var faults = status.Faults;
        (string Name, long Count)[] counts =
        [
            ("Repeated batches", faults.RepeatedBatches), ("Refused batches", faults.RefusedBatches), ("Repeated samples", faults.Repeated),
            ("Out of order", faults.OutOfOrder), ("Late", faults.Late), ("Lacking a channel", faults.Incomplete), ("Gaps", faults.Gaps),
        ];
        return Widgets.Panel("Stream", Html($"""
            <dl class="facts stream"><div><dt>Samples</dt><dd>{$"{status.Samples:N0}"}</dd></div>{counts.Select(count =>
                Html($"""<div class="{(count.Count > 0 ? "doubt" : "plain")}"><dt>{count.Name}</dt><dd>{$"{count.Count:N0}"}</dd></div>"""))}</dl>
            """));
    }

    private static Markup Tiles(PointResult now, DisplayUnits units, string? conversion)
    {
        var tiles =
            from result in now.Names.Index()
            where result.Item.Conversion is null && (result.Item.IsMain || result.Item.Dimension == Metrology.Dimension.RotationalSpeed)
            let scale = units.For(result.Item)
            let pair = scale.Pair(now.Estimates.Span[result.Index])
            let name = $"{conversion}.{result.Item.Name}"
            let converted = now.ResultNames.Contains(name) ? scale.Pair(now[name]) : default
            select Html($"""
                <div class="tile reading"><dt>{Language.English.Name(result.Item.Name)}</dt>
                <dd><b>{pair.Value}</b> <i>± {scale.WithSymbol(pair.Uncertainty)}</i>
                <small>{(converted.Value is null ? "" : $"{conversion}: {converted.Value} ± {converted.Uncertainty}")}</small></dd></div>
                """);
        return Html($"""<dl class="tiles">{tiles}</dl>""");
    }

    private async Task<Parts> IdleAsync()
    {
        if (await visit.Store.Campaigns.SearchAsync(new CampaignSearch { Rig = id, Limit = 1 }) is [])
        {
            throw Refusals.NoRig(id);
        }

        return new Parts(Now: Widgets.Empty("This rig has no live campaign", Html($"""
            See <a href="/campaigns?rig={Uri.EscapeDataString(id)}">its campaigns and their reports</a>,
            or upload a campaign without readings to go live.
            """)));
    }

    private async Task<Parts> LiveAsync(ShownRig rig)
    {
        var status = rig.Status;
        if (_campaign?.Id != status.Campaign)
        {
            _campaign = (status.Campaign, await _live.CampaignAsync(status));
        }

        var campaign = _campaign!.Value.Campaign;
        var curve = await _live.CurveAsync(status);

        // The first point settles the units, so that they do not flip as the damper moves.
        var first = curve.Points.Select(point => point.Result).Append(rig.Now)
            .FirstOrDefault(result => result is { Estimates.IsEmpty: false });
        var units = first is null ? visit.Units : visit.Units.Suiting(first);
        var conversion = campaign.Method.Curves?.Views[0].Flow.Conversion;
        var alarms = status.Alarms.Select(ShownRig.Describe);
        return new Parts(
            Html($"<p>{CampaignParts.Link(status.Campaign!, campaign.Name)} · {campaign.Basis.ToString()}</p>"),
            visit.MayWrite ? Actions(rig) : default,
            status.Alarms.Count == 0 ? default : Html($"""<div class="alarms">{alarms}</div>"""),
            Html($"""<div class="column">{State(rig)}{(rig.Now is { } now ? Tiles(now, units, conversion) : default)}</div>"""),
            new CurvePanel(campaign, curve, rig.Now, units).Draw(),
            await _trends.DrawAsync(status, campaign, units),
            new PointsPanel(status, curve, units, conversion, visit.MayWrite).Draw(),
            Stream(status));
    }

    private Markup State(ShownRig rig)
    {
        var (word, tone, cause) = rig switch
        {
            { IsSilent: true } => ("Silent", "plain", "There are no current results."),
            { Now: null, Status.Time: null } => ("Waiting", "plain", $"Send samples to /api/v1/rigs/{Uri.EscapeDataString(id)}/samples."),
            { Now: null } => ("No results", "plain", "The latest samples cannot be reduced."),
            { Status.Steady: true } => ("Steady", "good", "The results are of the whole window."),
            _ => ("Settling", "busy", $"Not steady yet: {rig.Status.Waiting}."),
        };
        var newest = rig.Status.Time is { } time ? Html($"Newest sample {Widgets.Time(time)}, ") : default;
        return Html($"""<p class="state {tone}"><b>{word}</b><span>{cause}</span><span>{newest}{rig.Heard(visit.Now)}</span></p>""");
    }

    private Markup Actions(ShownRig rig)
    {
        var status = rig.Status;
        var doubt = status.Steady ? "" : "The rig is not steady, so the point will have only its latest samples. Capture it all the same?";
        var kept = Widgets.Count(status.Captured - status.Discarded, "point");
        var capture = Widgets.Action("Capture point", $"rigs/{Uri.EscapeDataString(id)}/capture", "The point is captured.", doubt,
            "primary");
        var close = Widgets.Action(
            "Close campaign", $"campaigns/{status.Campaign}/close", "The campaign is closed.",
            $"Close '{status.Name}' with {kept}? It will take no more samples.", then: $"/campaigns/{status.Campaign}");
        return Html($"""<div id="for:{status.Campaign}" class="buttons">{(rig.IsSilent ? default : capture)}{close}</div>""");
    }

    private sealed record Parts(
        Markup Campaign = default, Markup Actions = default, Markup Alarms = default, Markup Now = default,
        Markup Curve = default, Markup Trends = default, Markup Points = default, Markup Stream = default);
}

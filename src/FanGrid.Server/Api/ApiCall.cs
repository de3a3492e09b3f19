namespace FanGrid.Server;

/// <summary>What every handler needs: who calls, and the way to the grains.</summary>
internal sealed record ApiCall(Caller Caller, GrainCalls Calls)
{
    // Long enough to step over a grain that moves, short enough to answer 503 promptly in a real outage.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public static ValueTask<ApiCall> BindAsync(HttpContext context) => ValueTask.FromResult(new ApiCall(
        context.Features.Get<Caller>()!,
        new GrainCalls(context.RequestServices.GetRequiredService<IGrainFactory>(), Patience, context.RequestAborted)));

    /// <summary>Routing decodes all of a segment but its slashes, which a label or a rig's id may have.</summary>
    public static string Unescape(string segment) => segment.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>One revision of a campaign that the caller may reach; by default the latest.</summary>
    public async Task<CampaignStatus> FindAsync(string id, int? revision = null)
    {
        var status = await Calls.MakeAsync(grains => grains.ClientGateway().Find(id, revision));
        Caller.RequireRig(status.Rig);
        return status;
    }
}

namespace FanGrid.Grains;

/// <summary>Refusals that more than one place gives.</summary>
internal static class Refusals
{
    public static FanGridException NoCampaign(CampaignKey key) => new(
        FanGridError.NotFound,
        $"There is no campaign {key.Id}{(key.Revision == 1 ? "" : $" with a revision {key.Revision}")}. "
        + "Check it against the list of campaigns.");

    public static FanGridException NoRig(string rig) =>
        new(FanGridError.NotFound, $"There is no rig '{rig}'. A rig is known by its id once a campaign has been submitted on it.");

    public static FanGridException NotLive(string rig) =>
        new(FanGridError.Conflict, $"The rig '{rig}' has no live campaign. Submit a campaign without readings on it first.");

    public static FanGridException NotDone(CampaignStatus status) => new(FanGridError.Conflict, status.State switch
    {
        CampaignState.Failed => status.Error!,
        CampaignState.Cancelled => $"Campaign {status.Id} was cancelled. Resume it, or submit it again.",
        CampaignState.Withdrawn => $"Campaign {status.Id} was withdrawn, and its results must not be used. The reason: {status.Reason}",
        CampaignState.Live => $"Campaign {status.Id} is live. Close it first.",
        _ => $"Campaign {status.Id} is not finished. Ask again when its state is done.",
    });

    public static FanGridException Invalid(string message) => new(FanGridError.Invalid, message);
}

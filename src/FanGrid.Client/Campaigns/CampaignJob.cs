namespace FanGrid.Client;

/// <summary>All that a revision's results depend on, beside the readings as submitted.</summary>
/// <param name="Campaign">The campaign file.</param>
/// <param name="Rig">The rig file; null where the rig stands in the campaign.</param>
/// <param name="Options">Trials, seed and the like.</param>
/// <param name="InputsSha256">The digest that the results state.</param>
/// <param name="Version">The version of FanGrid that the results state.</param>
/// <param name="Amendments">Every change to the readings up to this revision, oldest first.</param>
/// <param name="Cause">The correction that made this revision, if one did.</param>
[GenerateSerializer, Immutable, Alias("fangrid.campaign-job")]
internal sealed record CampaignJob(
    NamedText Campaign,
    NamedText? Rig,
    RunOptions Options,
    string InputsSha256,
    string Version,
    Amendment[]? Amendments = null,
    string? Cause = null);

/// <summary>A file's text, and the name that messages give it.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.named-text")]
internal sealed record NamedText(string Name, string Text);

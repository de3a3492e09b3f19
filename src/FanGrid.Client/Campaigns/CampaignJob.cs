namespace FanGrid.Client;

/// <summary>All that a revision's results depend on, beside the readings as submitted.</summary>
/// <param name="Campaign">The campaign file.</param>
/// <param name="Rig">The rig file; null where the rig stands in the campaign.</param>
/// <param name="Options">Trials, seed and the like.</param>
/// <param name="InputsSha256">The digest that the results state.</param>
/// <param name="Version">The version of FanGrid that the results state.</param>
/// <param name="Amendments">Every change to the readings up to this revision, oldest first.</param>
/// <param name="Cause">The correction that made this revision, if one did.</param>
/// <param name="ReadBy">The version that read the files, where that was an older one.</param>
/// <param name="Base">The revision whose results hold for every point that has not been amended since.</param>
[GenerateSerializer, Immutable, Alias("fangrid.campaign-job")]
internal sealed record CampaignJob(
    NamedText Campaign,
    NamedText? Rig,
    RunOptions Options,
    string InputsSha256,
    string Version,
    Amendment[]? Amendments = null,
    string? Cause = null,
    string? ReadBy = null,
    BaseRevision? Base = null);

/// <summary>A revision that has results of its own for every point, and the number of amendments that they include.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.base-revision")]
internal sealed record BaseRevision(int Revision, int Amendments);

/// <summary>A file's text, and the name that messages give it.</summary>
[GenerateSerializer, Immutable, Alias("fangrid.named-text")]
internal sealed record NamedText(string Name, string Text);

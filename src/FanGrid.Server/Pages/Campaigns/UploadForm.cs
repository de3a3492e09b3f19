using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>The form for a new campaign. upload.js sorts dropped files into its fields, and sends them.</summary>
internal static class UploadForm
{
    private static readonly (string, string)[] Trials =
        [("", "First order"), ("1e6", "Monte Carlo, 10⁶ trials"), ("auto", "Monte Carlo, until stable")];

    public static Markup Markup { get; } = Html($"""
        <form id="upload" class="panel upload" aria-labelledby="upload-title">
        <h2 id="upload-title">New campaign <span class="note">Drop its files anywhere on this page, or choose them.</span></h2>
        <div class="slots">
        {Slot("campaign", "Campaign", "What was tested, as YAML")}
        {Slot("rig", "Rig", "Unless it stands in the campaign")}
        {Slot("readings", "Readings", "One file or several. Without them it goes live on its rig")}
        </div>
        <div class="buttons">
        <label class="check">Uncertainty<select name="trials">{Widgets.Options(Trials, "")}</select></label>
        <progress aria-label="Upload" hidden></progress>
        <button type="reset">Clear</button><button id="send" class="primary">Upload</button>
        </div>
        <p class="problem" role="alert"></p>
        </form>
        """);

    private static Markup Slot(string part, string title, string hint) =>
        Html($"""
            <label class="slot"><b>{title}</b><small>{hint}</small>
            <input type="file" name="{part}" aria-label="{title} file" {(part == "readings" ? "multiple" : "")}></label>
            """);
}

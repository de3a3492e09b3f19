namespace FanGrid.Grains;

/// <summary>
/// What one campaign may ask of a service that others share. They apply when it is submitted, and never to what is stored
/// already or to a run on the user's own machine. docs/operating.md states them.
/// </summary>
internal static class CampaignLimits
{
    public const int Conversions = 200;
    public const int TermsOfAnInstrument = 50;
    public const int NameCharacters = 500;
    public const double TrialsTimesPoints = 1e13;

    /// <summary>A curve is drawn once as tested and once for each conversion, and all drawings are in memory together.</summary>
    public const int DrawnPoints = 400_000;

    // The most that a PointSelection keeps.
    private const int MostPointsSelected = 100_000;

    public static void Check(Campaign campaign, RunOptions options, long points)
    {
        (string Key, string? Text)[] names =
            [("name", campaign.Name), ("the rig's id", campaign.RigId), ("model", campaign.Model), ("serial", campaign.Serial)];
        foreach (var (key, text) in names)
        {
            Require(campaign, text?.Length ?? 0, NameCharacters, $"characters in {key}", "Shorten it.");
        }

        Require(campaign, ConversionsOf(campaign), Conversions, "conversions", "Split them between campaigns.");
        Require(campaign, points * options.ExpectedTrials, TrialsTimesPoints, "trials over all its points", "Ask for fewer trials or digits.");
        CheckInstruments(campaign);
    }

    public static void CheckInstruments(Campaign campaign)
    {
        foreach (var input in campaign.Inputs.All)
        {
            Require(
                campaign, input.Instrument.Terms.Length, TermsOfAnInstrument, $"terms in the uncertainty of '{input.Name}'", "Combine some.");
        }
    }

    /// <summary>Gives a check to call with each block in turn.</summary>
    public static Action<PointBlock> CurveCheck(Campaign campaign)
    {
        var drawings = campaign.Method.Curves is null ? 0 : 1 + ConversionsOf(campaign);
        var pointsByCurve = new Dictionary<string, int>();
        var drawn = 0L;
        return block =>
        {
            foreach (var curve in block.Points.Select(point => point.Curve ?? ""))
            {
                var points = pointsByCurve.GetValueOrDefault(curve);
                var isDrawn = points < PointSelection.MaxPointsACurve && (points > 0 || pointsByCurve.Count < PointSelection.MaxCurves);
                if (isDrawn && drawn < MostPointsSelected)
                {
                    pointsByCurve[curve] = points + 1;
                    drawn++;
                }
            }

            Require(
                campaign, drawn * drawings, DrawnPoints, "points on its curves, counted once more for each conversion", "Split the campaign.");
        };
    }

    private static int ConversionsOf(Campaign campaign) => (campaign.Source.Find("convert") as ListSetting)?.Items.Count ?? 0;

    private static void Require(Campaign campaign, double found, double most, string what, string advice)
    {
        if (found > most)
        {
            throw new FanGridException(
                FanGridError.TooLarge,
                $"{campaign.Source.Place}: this campaign has {found:N0} {what}, and a service takes up to {most:N0}. {advice}");
        }
    }
}

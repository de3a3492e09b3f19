namespace FanGrid.Grains;

/// <summary>Makes the exception that carries a refusal to any caller, with its English words and with its key.</summary>
internal static class Refusals
{
    public static FanGridException Invalid(Phrase text) => Of(FanGridError.Invalid, text);

    public static FanGridException NotFound(Phrase text) => Of(FanGridError.NotFound, text);

    public static FanGridException Conflict(Phrase text) => Of(FanGridError.Conflict, text);

    public static FanGridException Busy(Phrase text) => Of(FanGridError.Busy, text);

    public static FanGridException Unavailable(Phrase text) => Of(FanGridError.Unavailable, text);

    public static FanGridException TooLarge(Phrase text) => Of(FanGridError.TooLarge, text);

    public static FanGridException Of(FanGridError error, Phrase text) => Of(error, [new InputProblem(text)]);

    public static FanGridException Of(InputException error) => Of(FanGridError.Invalid, error.Details);

    public static FanGridException NoCampaign(CampaignKey key)
    {
        var revision = key.Revision == 1 ? Phrase.Empty : Phrase.Of("service.with_revision", key.Revision);
        return NotFound(Phrase.Of("service.no_campaign", key.Id, revision));
    }

    public static FanGridException NoRig(string rig) => NotFound(Phrase.Of("service.no_rig", rig));

    public static FanGridException NotLive(string rig) => Conflict(Phrase.Of("service.not_live", rig));

    public static FanGridException NotDone(CampaignStatus status) => Conflict(status.State switch
    {
        CampaignState.Failed => Phrase.Verbatim(status.Error!),
        CampaignState.Cancelled => Phrase.Of("service.cancelled", status.Id),
        CampaignState.Withdrawn => Phrase.Of("service.withdrawn", status.Id, status.Reason),
        CampaignState.Live => Phrase.Of("service.still_live", status.Id),
        _ => Phrase.Of("service.unfinished", status.Id),
    });

    private static FanGridException Of(FanGridError error, IReadOnlyList<InputProblem> problems) =>
        new(error, string.Join('\n', problems))
        {
            Key = KeyOf(problems[0]),
            PackedProblems = Packing.Pack(PackedKind.Problems, writer => writer.WriteList(problems, problem => Write(writer, problem))),
        };

    /// <summary>What a refusal was made from. One that the store or the client made has only its words.</summary>
    public static IReadOnlyList<(Phrase Text, InputPlace? Place)> ProblemsOf(FanGridException refusal) => refusal.PackedProblems is null
        ? [(Phrase.Verbatim(refusal.Message), null)]
        : Packing.Unpack(PackedKind.Problems, refusal.PackedProblems, reader => reader.ReadList(Read));

    private static string? KeyOf(InputProblem problem) => problem.Text.Lead.IsVerbatim ? null : problem.Key;

    private static (Phrase, InputPlace?) Read(PackReader reader) =>
        (Phrase.Read(reader), reader.ReadBoolean() ? InputPlace.Read(reader) : null);

    private static void Write(PackWriter writer, InputProblem problem)
    {
        problem.Text.Write(writer);
        writer.Write(problem.Place is not null);
        problem.Place?.Write(writer);
    }
}

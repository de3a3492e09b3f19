using FanGrid.Methods;
using FanGrid.Reports;
using static FanGrid.Reports.Markup;

namespace FanGrid.Server;

/// <summary>What a rig is doing, in the order in which the rigs are listed.</summary>
internal enum RigCondition
{
    Alarm,
    Settling,
    Steady,
}

/// <summary>A live rig as both of its pages show it.</summary>
internal sealed class ShownRig(RigView view)
{
    public RigStatus Status => view.Status;

    public RigCondition Condition => Status switch
    {
        { Alarms.Count: > 0 } => RigCondition.Alarm,
        { Steady: true } => RigCondition.Steady,
        _ => RigCondition.Settling,
    };

    public bool IsSilent => Status.Alarms.Any(alarm => alarm.Code == FindingCodes.Silent);

    /// <summary>The results of this moment. A silent rig has none, whatever it last sent.</summary>
    public PointResult? Now =>
        field ??= IsSilent || LiveRigs.Latest(view) is not { Status: not PointStatus.Rejected } latest ? null : latest;

    public static string ToneOf(RigCondition condition) =>
        condition switch { RigCondition.Alarm => "bad", RigCondition.Steady => "good", _ => "busy" };

    /// <summary>The few results that tell most, whatever the method: the first main one of each dimension.</summary>
    public static List<(int Index, ResultName Name)> Headlines(IEnumerable<ResultName> names) =>
        [.. names.Index().Where(name => name.Item is { IsMain: true, Conversion: null }).DistinctBy(name => name.Item.Dimension)];

    public static Markup Describe(Alarm alarm) => Html($"""
        <p class="alarm"><b>{Language.English.Name(alarm.Code)}.</b> {alarm.Message}{(alarm.Clause is null ? "" : $" ({alarm.Clause})")}</p>
        """);

    public string Heard(DateTimeOffset now) => (now - Status.Heard) switch
    {
        null => "nothing heard yet",
        { TotalSeconds: < 3 } => "heard just now",
        { } silence => $"heard {Widgets.Span(silence)} ago",
    };
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Points of a fan that are reduced already.</summary>
internal static class CurveStandard
{
    public static Standard Definition { get; } = new()
    {
        Name = "curve",
        Citation = Phrase.Verbatim("ISO 5801:1997 / GB/T 1236-2000"),
        Title = Phrase.Of("reduced.title"),
        Air = Iso5801Air.Model,
        CampaignKeys = [FanKeys.Fan, .. CurveKeys.Campaign],
        RigKeys = [FanKeys.Category],
        OwnChannelNames =
        [
            new("volume_flow", "flow|flow rate|air flow|volume flow rate|流量|风量|容积流量", "q|qv"),
            new("fan_pressure", "total pressure|fan total pressure|全压|通风机压力", "pf|pt"),
            new("static_pressure", "fan static pressure|静压|通风机静压", "psf|ps"),
        ],
        Bind = settings => new CurveMethod(settings),
    };
}

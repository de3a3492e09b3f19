using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The leakage and the resistance of a duct.</summary>
internal static class DuctStandard
{
    public static Standard Definition { get; } = new()
    {
        Name = "duct-leakage",
        Citation = Phrase.Verbatim("GB/T 15335-2019"),
        Title = Phrase.Of("duct_keys.title"),
        Air = Iso5801Air.Model,
        CampaignKeys = DuctKeys.Campaign,
        RigKeys = DuctKeys.Rig,
        OwnChannelNames =
        [
            new("pressure_a", "A断面静压|断面A静压", "pa"),
            new("pressure_b", "B断面静压|断面B静压", "pb"),
            new("temperature_a", "A断面温度|断面A温度", "ta"),
            new("temperature_b", "B断面温度|断面B温度", "tb"),
        ],
        Bind = settings => new DuctMethod(settings),
    };
}

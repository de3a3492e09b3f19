using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The flow of a displacement compressor.</summary>
internal static class CompressorStandard
{
    public static Standard Definition { get; } = new()
    {
        Name = "compressor-flow",
        Citation = Phrase.Verbatim("GB/T 15487-1995"),
        Title = Phrase.Of("compressor_keys.title"),
        Air = Iso5801Air.Model,
        CampaignKeys = CompressorKeys.Campaign,
        RigKeys = CompressorKeys.Rig,
        OwnChannelNames =
        [
            new("suction_temperature", "吸气温度", "tx|tx1"),
            new("suction_pressure", "吸气压力"),
            new("start_pressure", "初始压力"),
            new("start_temperature", "初始温度"),
            new("end_pressure", "终了压力"),
            new("end_temperature", "终了温度"),
            new("gross_mass", "毛重"),
            new("tare_mass", "皮重"),
        ],
        Bind = settings => new CompressorMethod(settings),
    };
}

namespace FanGrid.Methods;

/// <summary>The other names under which labs and the standards know a channel. docs/channels.md lists them.</summary>
/// <param name="Channel">Our own name.</param>
/// <param name="Names">The usual names, with | between them.</param>
/// <param name="Symbols">The standards' symbols, which count only with a unit that fits.</param>
internal sealed record ChannelNames(string Channel, string Names, string Symbols = "")
{
    /// <summary>Those of the channels that several standards have. A <see cref="Standard"/> lists those of its own channels.</summary>
    public static IReadOnlyList<ChannelNames> Shared { get; } =
    [
        new("point", "test point|operating point|point no|point id|工况|工况点|工况号|工况编号|试验点|测试点", "pt|run"),
        new("curve", "曲线"),
        new("time", "date|datetime|timestamp|date/time|X_Value|elapsed time|elapsed|时间|日期|记录时间|测量时间"),
        new("barometer", "barometric pressure|atmospheric pressure|ambient pressure|baro|大气压力|大气压|气压|环境压力", "pa|pb|patm"),
        new("ambient_temperature", "ambient temp|room temperature|dry bulb|dry bulb temperature|环境温度|干球温度|大气温度|室温", "ta|θa|td|tdb"),
        new("wet_bulb", "wet bulb temperature|湿球温度", "tw|twb"),
        new("humidity", "relative humidity|RH|相对湿度|湿度|环境湿度|空气相对湿度", "hu|φ"),
        new("dew_point", "dew point temperature|露点|露点温度", "tdp"),
        new("speed", "rotational speed|fan speed|转速|风机转速|叶轮转速", "n"),
        new("torque", "shaft torque|扭矩|转矩", "m|t"),
        new("impeller_power", "叶轮功率", "pr"),
        new("shaft_power", "轴功率|风机轴功率", "pa"),
        new("motor_output_power", "电机输出功率|电动机输出功率|电动机轴功率", "po"),
        new("motor_input_power", "input power|electrical power|电机输入功率|电动机输入功率|输入功率|电功率", "pe"),
        new("voltage", "line voltage|电压|线电压", "u|ue|v"),
        new("current", "line current|电流|线电流", "i|ie"),
        new("power_factor", "cos phi|cosφ|cosϕ|PF|功率因数"),
        new("meter_dp", "differential pressure|差压|压差|喷嘴差压|喷嘴压差|孔板差压|孔板压差|流量计差压|流量计压差", "δp|dp"),
        new("meter_pressure", "喷嘴前静压|喷嘴前压力|喷嘴上游压力|孔板前静压|孔板前压力|流量计前静压|流量计前压力|流量计压力|上游静压|上游压力", "pe6"),
        new("meter_temperature", "喷嘴前温度|喷嘴温度|孔板前温度|流量计前温度|流量计温度|上游温度", "t6"),
        new("position", "traverse position|测点|测点位置"),
        new("throat", "throat diameter|喉径"),
        new("density", "air density|gas density|inlet density|密度|空气密度|气体密度|进口密度", "ρ"),
        new("inlet_pressure", "inlet static pressure|进口静压|入口静压|进口压力|入口压力|风机进口静压", "pe1|pe3"),
        new("inlet_temperature", "inlet temp|进口温度|入口温度|风机进口温度", "t1|t3|θ1|θsg1"),
        new("outlet_pressure", "outlet static pressure|出口静压|出口压力|风机出口静压", "pe2|pe4"),
        new("outlet_temperature", "outlet temp|出口温度|风机出口温度", "t2|t4|θ2|θsg2"),
        new("meter_flow", "流量计读数"),
        new("duration", "充气时间|持续时间", "τ"),
    ];
}

using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>The names that belong to one link of the power chain (ISO 5801, 10 and 14.8).</summary>
internal sealed record PowerLink(string Symbol, ResultName Power, ResultName Efficiency, ResultName StaticEfficiency)
{
    public static PowerLink MotorInput { get; } = Named("P_e", "motor_input_power", "overall_efficiency");

    public static PowerLink MotorOutput { get; } = Named("P_o", "motor_output_power", "motor_shaft_efficiency");

    public static PowerLink Shaft { get; } = Named("P_a", "shaft_power", "shaft_efficiency");

    public static PowerLink Impeller { get; } = Named("P_r", "impeller_power", "efficiency");

    /// <summary>The same link where a report leads with it.</summary>
    public PowerLink AsMain() => this with { Power = Power with { IsMain = true }, Efficiency = Efficiency with { IsMain = true } };

    public PowerLink In(string? conversion) => new(
        Symbol, Power with { Conversion = conversion }, Efficiency with { Conversion = conversion },
        StaticEfficiency with { Conversion = conversion });

    private static PowerLink Named(string symbol, string power, string efficiency) =>
        new(symbol, new(power, Dimension.Power), new(efficiency, Dimension.Ratio), new($"static_{efficiency}", Dimension.Ratio));
}
